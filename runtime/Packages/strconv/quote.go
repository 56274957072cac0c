package strconv

import (
	"unicode"
	"unicode/utf8"
)

//fgg:standard
func IsPrint(r rune) bool { return unicode.IsPrint(r) }

//fgg:standard
func IsGraphic(r rune) bool { return unicode.IsGraphic(r) }

//fgg:standard
func CanBackquote(s string) bool {
	for _, r := range s {
		if r < ' ' && r != '\t' || r == '`' || r == 0x7F || r == '\uFEFF' {
			return false
		}
	}
	return utf8.ValidString(s)
}

func isPrintASCII(r rune) bool { return ' ' <= r && r <= '~' }

// appendHex writes an escape with a fixed number of digits.
func appendHex(text []byte, letter byte, value rune, digits int) []byte {
	text = append(text, '\\', letter)
	for shift := 4 * (digits - 1); shift >= 0; shift -= 4 {
		text = append(text, "0123456789abcdef"[value>>shift&15])
	}
	return text
}

// quoted does without fmt's %q, because fmt scans with this package.
func quoted(s string, quote byte, isPlain func(rune) bool) string {
	text := append(make([]byte, 0, len(s)+2), quote)
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == rune(quote) || r == '\\':
			text = append(text, '\\', s[0])
		case '\a' <= r && r <= '\r':
			text = append(text, '\\', "abtnvfr"[r-'\a'])
		case size == 1 && !isPrintASCII(r):
			text = appendHex(text, 'x', rune(s[0]), 2)
		case size == 1 || isPlain(r):
			text = append(text, s[:size]...)
		case r <= 0xFFFF:
			text = appendHex(text, 'u', r, 4)
		default:
			text = appendHex(text, 'U', r, 8)
		}
		s = s[size:]
	}
	return string(append(text, quote))
}

// The backends provide this, or each program that parses a number would have to
// compile it for NumError.
func Quote(s string) string

//fgg:standard
func QuoteToASCII(s string) string { return quoted(s, '"', isPrintASCII) }

// QuoteToGraphic is Quote, but leaves the spaces beyond ASCII as they are.
//
//fgg:standard
func QuoteToGraphic(s string) string { return quoted(s, '"', unicode.IsGraphic) }

//fgg:standard
func QuoteRune(r rune) string { return quoted(string(r), '\'', unicode.IsPrint) }

//fgg:standard
func QuoteRuneToASCII(r rune) string { return quoted(string(r), '\'', isPrintASCII) }

//fgg:standard
func QuoteRuneToGraphic(r rune) string { return quoted(string(r), '\'', unicode.IsGraphic) }

//fgg:standard
func AppendQuote(dst []byte, s string) []byte { return append(dst, Quote(s)...) }

//fgg:standard
func AppendQuoteToASCII(dst []byte, s string) []byte { return append(dst, QuoteToASCII(s)...) }

//fgg:standard
func AppendQuoteToGraphic(dst []byte, s string) []byte { return append(dst, QuoteToGraphic(s)...) }

//fgg:standard
func AppendQuoteRune(dst []byte, r rune) []byte { return append(dst, QuoteRune(r)...) }

//fgg:standard
func AppendQuoteRuneToASCII(dst []byte, r rune) []byte { return append(dst, QuoteRuneToASCII(r)...) }

//fgg:standard
func AppendQuoteRuneToGraphic(dst []byte, r rune) []byte {
	return append(dst, QuoteRuneToGraphic(r)...)
}

// UnquoteChar decodes the first character or escape of a literal's contents.
// The value is a rune to encode if multibyte is set, and otherwise a byte.
func UnquoteChar(s string, quote byte) (value rune, multibyte bool, tail string, err error) {
	isQuote := func(c byte) bool { return c == quote && (c == '"' || c == '\'') }
	if s == "" || s == `\` || isQuote(s[0]) {
		return 0, false, "", ErrSyntax
	}
	if s[0] != '\\' {
		r, size := utf8.DecodeRuneInString(s)
		return r, r >= utf8.RuneSelf, s[size:], nil
	}
	if isQuote(s[1]) {
		return rune(quote), false, s[2:], nil
	}
	const letters, meanings = `abfnrtv\`, "\a\b\f\n\r\t\v\\"
	for i := range len(letters) {
		if s[1] == letters[i] {
			return rune(meanings[i]), false, s[2:], nil
		}
	}

	start, end, base, bitSize := 1, len(`\000`), 8, 8
	switch s[1] {
	case 'x':
		start, base = 2, 16
	case 'u':
		start, end, base, bitSize = 2, len(`\u0000`), 16, 32
	case 'U':
		start, end, base, bitSize = 2, len(`\U00000000`), 16, 32
	}
	if end <= len(s) {
		code, reason := parseUnsigned(s[start:end], base, bitSize)
		if reason == nil && utf8.ValidRune(rune(code)) {
			return rune(code), bitSize > 8, s[end:], nil
		}
	}
	return 0, false, "", ErrSyntax
}

// cutLiteral decodes the string or rune literal that s starts with.
func cutLiteral(s string) (value []byte, rest string, ok bool) {
	if s == "" || s[0] != '"' && s[0] != '\'' && s[0] != '`' {
		return nil, "", false
	}
	quote, characters := s[0], 0
	for rest = s[1:]; rest != "" && rest[0] != quote; characters++ {
		if quote == '`' {
			if rest[0] != '\r' {
				value = append(value, rest[0])
			}
			rest = rest[1:]
			continue
		}
		r, multibyte, tail, err := UnquoteChar(rest, quote)
		switch {
		case err != nil || rest[0] == '\n':
			return nil, "", false
		case multibyte:
			value = utf8.AppendRune(value, r)
		default:
			value = append(value, byte(r))
		}
		rest = tail
	}
	if rest == "" || quote == '\'' && characters > 1 {
		return nil, "", false
	}
	return value, rest[1:], true
}

// Unquote returns the value of a string or rune literal.
func Unquote(s string) (string, error) {
	if value, rest, ok := cutLiteral(s); ok && rest == "" {
		return string(value), nil
	}
	return "", ErrSyntax
}

// QuotedPrefix returns the literal that s starts with.
func QuotedPrefix(s string) (string, error) {
	if _, rest, ok := cutLiteral(s); ok {
		return s[:len(s)-len(rest)], nil
	}
	return "", ErrSyntax
}
