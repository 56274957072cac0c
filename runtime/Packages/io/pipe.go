package io

import "errors"

var ErrClosedPipe = errors.New("io: read/write on closed pipe")

// A lock stands in for sync.Mutex, whose package depends on this one.
type lock chan struct{}

func (l lock) acquire() { l <- struct{}{} }
func (l lock) release() { <-l }

type pipe struct {
	// writing keeps the parts of one write together.
	writing lock
	offered chan []byte
	taken   chan int
	closed  chan struct{}
	// closing guards why each end was closed.
	closing              lock
	readerErr, writerErr error
}

type PipeReader struct{ pipe *pipe }
type PipeWriter struct{ pipe *pipe }

// Pipe connects a reader to a writer, with no buffer between them.
func Pipe() (*PipeReader, *PipeWriter) {
	p := &pipe{
		writing: make(lock, 1),
		offered: make(chan []byte),
		taken:   make(chan int),
		closed:  make(chan struct{}),
		closing: make(lock, 1),
	}
	return &PipeReader{p}, &PipeWriter{p}
}

func (p *pipe) isClosed() bool {
	select {
	case <-p.closed:
		return true
	default:
		return false
	}
}

// closeEnd keeps the first reason that an end is given.
func (p *pipe) closeEnd(end *error, reason, otherwise error) error {
	p.closing.acquire()
	defer p.closing.release()
	if reason == nil {
		reason = otherwise
	}
	if *end == nil {
		*end = reason
	}
	if !p.isClosed() {
		close(p.closed)
	}
	return nil
}

// failure is what one end of a closed pipe reports.
func (p *pipe) failure(own, other *error) error {
	p.closing.acquire()
	defer p.closing.release()
	if *own != nil {
		return ErrClosedPipe
	}
	return *other
}

func (r *PipeReader) Read(data []byte) (n int, err error) {
	p := r.pipe
	if !p.isClosed() {
		select {
		case offer := <-p.offered:
			n = copy(data, offer)
			p.taken <- n
			return n, nil
		case <-p.closed:
		}
	}
	return 0, p.failure(&p.readerErr, &p.writerErr)
}

// Write waits until all of data is read.
func (w *PipeWriter) Write(data []byte) (n int, err error) {
	p := w.pipe
	p.writing.acquire()
	defer p.writing.release()
	for !p.isClosed() {
		select {
		case p.offered <- data[n:]:
			if n += <-p.taken; n == len(data) {
				return n, nil
			}
		case <-p.closed:
		}
	}
	return n, p.failure(&p.writerErr, &p.readerErr)
}

func (r *PipeReader) Close() error { return r.CloseWithError(nil) }
func (w *PipeWriter) Close() error { return w.CloseWithError(nil) }

// CloseWithError makes writes fail with err.
func (r *PipeReader) CloseWithError(err error) error {
	return r.pipe.closeEnd(&r.pipe.readerErr, err, ErrClosedPipe)
}

// CloseWithError makes reads fail with err.
func (w *PipeWriter) CloseWithError(err error) error {
	return w.pipe.closeEnd(&w.pipe.writerErr, err, EOF)
}
