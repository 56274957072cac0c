package strings

import (
	"iter"
	"unicode"
	"unicode/utf8"
)

// Cut returns what is on each side of the first sep.
//
//fgg:standard
func Cut(s, sep string) (before, after string, found bool) {
	start := Index(s, sep)
	if start < 0 {
		return s, "", false
	}
	return s[:start], s[start+len(sep):], true
}

// cutPiece takes the first piece off s, with kept bytes of its separator. An
// empty separator stands between any two runes.
func cutPiece(s, sep string, kept int) (piece, rest string, more bool) {
	if sep == "" {
		_, size := utf8.DecodeRuneInString(s)
		return s[:size], s[size:], size < len(s)
	}
	if piece, rest, more = Cut(s, sep); more {
		piece = s[:len(piece)+kept]
	}
	return piece, rest, more
}

// split returns at most limit pieces, or all if that is negative.
func split(s, sep string, kept, limit int) []string {
	if limit == 0 {
		return nil
	}
	count := Count(s, sep) + 1
	if sep == "" {
		count -= 2
	}
	if limit > 0 {
		count = min(count, limit)
	}
	pieces := make([]string, count)
	for i := range count - 1 {
		pieces[i], s, _ = cutPiece(s, sep, kept)
	}
	if count > 0 {
		pieces[count-1] = s
	}
	return pieces
}

//fgg:standard
func Split(s, sep string) []string { return split(s, sep, 0, -1) }

//fgg:standard
func SplitN(s, sep string, n int) []string { return split(s, sep, 0, n) }

//fgg:standard
func SplitAfter(s, sep string) []string { return split(s, sep, len(sep), -1) }

//fgg:standard
func SplitAfterN(s, sep string, n int) []string { return split(s, sep, len(sep), n) }

func splitSeq(s, sep string, kept int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest, more := s, s != "" || sep != ""; more; {
			var piece string
			piece, rest, more = cutPiece(rest, sep, kept)
			more = yield(piece) && more
		}
	}
}

func SplitSeq(s, sep string) iter.Seq[string] { return splitSeq(s, sep, 0) }

func SplitAfterSeq(s, sep string) iter.Seq[string] { return splitSeq(s, sep, len(sep)) }

// Lines yields each line with its newline, if it has one. It can be used once.
func Lines(s string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for more := true; more && s != ""; {
			var line string
			line, s, _ = cutPiece(s, "\n", 1)
			more = yield(line)
		}
	}
}

//fgg:standard
func Fields(s string) []string { return FieldsFunc(s, unicode.IsSpace) }

// FieldsFunc returns the longest runs of runes for which f is false.
func FieldsFunc(s string, f func(rune) bool) []string {
	// Most lines then need one allocation.
	const usualCount = 8
	fields := make([]string, 0, min(len(s)/2+1, usualCount))
	for field := range FieldsFuncSeq(s, f) {
		fields = append(fields, field)
	}
	return fields[:len(fields):len(fields)]
}

func FieldsSeq(s string) iter.Seq[string] { return FieldsFuncSeq(s, unicode.IsSpace) }

func FieldsFuncSeq(s string, f func(rune) bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for next := 0; ; {
			start, end := -1, len(s)
			for i, r := range s[next:] {
				if isField := !f(r); isField && start < 0 {
					start = next + i
				} else if !isField && start >= 0 {
					end = next + i
					break
				}
			}
			if start < 0 || !yield(s[start:end]) {
				return
			}
			next = end
		}
	}
}
