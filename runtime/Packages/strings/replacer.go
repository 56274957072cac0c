package strings

import "io"

// A Replacer replaces several strings in one pass. Where several match at one
// place, the first in its list wins.
type Replacer struct {
	oldnew []string
	// mayStart tells whether a match can start with a byte.
	mayStart [256]bool
}

// NewReplacer takes pairs of an old string and its replacement.
func NewReplacer(oldnew ...string) *Replacer {
	if len(oldnew)%2 != 0 {
		panic("strings.NewReplacer: odd argument count")
	}
	r := &Replacer{oldnew: append([]string{}, oldnew...)}
	for i := 0; i < len(oldnew); i += 2 {
		if old := oldnew[i]; old != "" {
			r.mayStart[old[0]] = true
			continue
		}
		for c := range r.mayStart {
			r.mayStart[c] = true
		}
	}
	return r
}

// match finds the pair whose old string starts s, or returns -1.
func (r *Replacer) match(s string, mayBeEmpty bool) int {
	if s != "" && !r.mayStart[s[0]] {
		return -1
	}
	for i := 0; i < len(r.oldnew); i += 2 {
		if old := r.oldnew[i]; (mayBeEmpty || old != "") && HasPrefix(s, old) {
			return i
		}
	}
	return -1
}

func (r *Replacer) Replace(s string) string {
	text := make([]byte, 0, len(s))
	// The empty string matches once at each place.
	for mayBeEmpty := true; ; {
		if i := r.match(s, mayBeEmpty); i >= 0 {
			text = append(text, r.oldnew[i+1]...)
			s, mayBeEmpty = s[len(r.oldnew[i]):], r.oldnew[i] != ""
		} else if s != "" {
			text = append(text, s[0])
			s, mayBeEmpty = s[1:], true
		} else {
			return freeze(text)
		}
	}
}

func (r *Replacer) WriteString(w io.Writer, s string) (n int, err error) {
	return io.WriteString(w, r.Replace(s))
}
