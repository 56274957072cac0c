package bytes

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// Cut returns what is on each side of the first sep.
func Cut(s, sep []byte) (before, after []byte, found bool) {
	start := Index(s, sep)
	if start < 0 {
		return s, nil, false
	}
	return s[:start], s[start+len(sep):], true
}

// cutPiece takes the first piece off s, with kept bytes of its separator. It is
// clipped, so that appending to it leaves the next piece alone.
func cutPiece(s, sep []byte, kept int) (piece, rest []byte, more bool) {
	if len(sep) == 0 {
		_, size := utf8.DecodeRune(s)
		return s[:size:size], s[size:], size < len(s)
	}
	if piece, rest, more = Cut(s, sep); more {
		piece = s[:len(piece)+kept]
	}
	return piece[:len(piece):len(piece)], rest, more
}

// split returns at most limit pieces, or all if that is negative.
func split(s, sep []byte, kept, limit int) [][]byte {
	if limit == 0 {
		return nil
	}
	pieces := [][]byte{}
	if len(sep) == 0 && (limit < 0 || limit > len(s)) {
		if limit = len(s); limit == 0 {
			return pieces
		}
	}
	for len(pieces)+1 != limit {
		piece, rest, more := cutPiece(s, sep, kept)
		if !more && len(sep) > 0 {
			break
		}
		if pieces, s = append(pieces, piece), rest; !more {
			return pieces
		}
	}
	return append(pieces, s)
}

func Split(s, sep []byte) [][]byte              { return split(s, sep, 0, -1) }
func SplitN(s, sep []byte, n int) [][]byte      { return split(s, sep, 0, n) }
func SplitAfter(s, sep []byte) [][]byte         { return split(s, sep, len(sep), -1) }
func SplitAfterN(s, sep []byte, n int) [][]byte { return split(s, sep, len(sep), n) }

func splitSeq(s, sep []byte, kept int) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest, more := s, len(s) > 0 || len(sep) > 0; more; {
			var piece []byte
			piece, rest, more = cutPiece(rest, sep, kept)
			more = yield(piece) && more
		}
	}
}

func SplitSeq(s, sep []byte) iter.Seq[[]byte]      { return splitSeq(s, sep, 0) }
func SplitAfterSeq(s, sep []byte) iter.Seq[[]byte] { return splitSeq(s, sep, len(sep)) }

// Lines yields each line with its newline, if it has one. It can be used once.
func Lines(s []byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		newline := []byte{'\n'}
		for more := true; more && len(s) > 0; {
			var line []byte
			line, s, _ = cutPiece(s, newline, 1)
			more = yield(line)
		}
	}
}

func Fields(s []byte) [][]byte { return FieldsFunc(s, unicode.IsSpace) }

// FieldsFunc returns the longest runs of runes for which f is false.
func FieldsFunc(s []byte, f func(rune) bool) [][]byte {
	fields := [][]byte{}
	for field := range FieldsFuncSeq(s, f) {
		fields = append(fields, field)
	}
	return fields
}

func FieldsSeq(s []byte) iter.Seq[[]byte] { return FieldsFuncSeq(s, unicode.IsSpace) }

func FieldsFuncSeq(s []byte, f func(rune) bool) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for rest := TrimLeftFunc(s, f); len(rest) > 0; {
			end := IndexFunc(rest, f)
			if end < 0 {
				end = len(rest)
			}
			if !yield(rest[:end:end]) {
				return
			}
			rest = TrimLeftFunc(rest[end:], f)
		}
	}
}
