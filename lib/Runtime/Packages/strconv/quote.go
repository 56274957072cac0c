package strconv

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

//fgg:standard
func IsPrint(r rune) bool { return unicode.IsPrint(r) }

//fgg:standard
func IsGraphic(r rune) bool { return unicode.IsGraphic(r) }

//fgg:standard
func CanBackquote(s string) bool { return fmt.Sprintf("%#q", s)[0] == '`' }

//fgg:standard
func Quote(s string) string { return fmt.Sprintf("%q", s) }

//fgg:standard
func QuoteToASCII(s string) string { return fmt.Sprintf("%+q", s) }

// QuoteToGraphic is Quote, but leaves the spaces beyond ASCII as they are.
//
//fgg:standard
func QuoteToGraphic(s string) string {
	quoted := []byte{'"'}
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if size > 1 && IsGraphic(r) {
			quoted = append(quoted, s[:size]...)
		} else {
			escaped := Quote(s[:size])
			quoted = append(quoted, escaped[1:len(escaped)-1]...)
		}
		s = s[size:]
	}
	return string(append(quoted, '"'))
}

//fgg:standard
func QuoteRune(r rune) string { return fmt.Sprintf("%q", r) }

//fgg:standard
func QuoteRuneToASCII(r rune) string { return fmt.Sprintf("%+q", r) }

//fgg:standard
func QuoteRuneToGraphic(r rune) string {
	if r > unicode.MaxASCII && IsGraphic(r) {
		return "'" + string(r) + "'"
	}
	return QuoteRune(r)
}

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
