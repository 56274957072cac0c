// Package unicode classifies runes and maps their case.
package unicode

//go:generate go run ../../../utils/unicode-tables/main.go -o tables.go -printable ../../PrintableEdges.inc

const (
	MaxRune         = '\U0010FFFF'
	ReplacementChar = '\uFFFD'
	MaxASCII        = '\u007F'
	MaxLatin1       = '\u00FF'
)

// The cases that To maps to.
const (
	UpperCase = iota
	LowerCase
	TitleCase
	MaxCase
)

// The tables are strings, which need no initialisation. Each is a sorted list
// of entries of one size that start with a rune.
const (
	runeDigits    = 6
	classSize     = len("000041U ")
	caseRangeSize = len("000041-00005A/1>000061 ")
)

// runeAt reads hexadecimal digits.
func runeAt(table string, start int) (r rune) {
	digits := table[start : start+runeDigits]
	for i := range runeDigits {
		digit := rune(digits[i])
		r = r<<4 | (digit&0xF + digit>>6*9)
	}
	return r
}

// findEntry returns the last entry that starts at r or before, or the first.
func findEntry(table string, size int, r rune) string {
	first := 0
	for count := len(table) / size; count > 1; count -= count / 2 {
		if middle := first + count/2*size; runeAt(table, middle) <= r {
			first = middle
		}
	}
	return table[first : first+size]
}

// classOf returns one of the letters that the table classes explains.
func classOf(r rune) byte {
	if isASCII(r) {
		return asciiClasses[r]
	}
	return findEntry(classes, classSize, r)[runeDigits]
}

// mapCase returns the image of r in a table of case ranges, or else fallback.
func mapCase(table string, r, fallback rune) rune {
	entry := findEntry(table, caseRangeSize, r)
	first, last := runeAt(entry, 0), runeAt(entry, len("000041-"))
	step := rune(entry[len("000041-00005A/")] - '0')
	if r < first || r > last || (r-first)%step != 0 {
		return fallback
	}
	return runeAt(entry, len("000041-00005A/1>")) + r - first
}

func isASCII(r rune) bool { return uint32(r) <= MaxASCII }

//fgg:standard
func IsLetter(r rune) bool {
	class := classOf(r)
	return class == 'U' || class == 'L' || class == 'T' || class == 'O'
}

//fgg:standard
func IsUpper(r rune) bool { return classOf(r) == 'U' }

//fgg:standard
func IsLower(r rune) bool { return classOf(r) == 'L' }

//fgg:standard
func IsTitle(r rune) bool { return classOf(r) == 'T' }

//fgg:standard
func IsDigit(r rune) bool { return classOf(r) == 'D' }

//fgg:standard
func IsNumber(r rune) bool { return IsDigit(r) || classOf(r) == 'N' }

//fgg:standard
func IsMark(r rune) bool { return classOf(r) == 'M' }

//fgg:standard
func IsPunct(r rune) bool { return classOf(r) == 'P' }

//fgg:standard
func IsSymbol(r rune) bool { return classOf(r) == 'S' }

//fgg:standard
func IsGraphic(r rune) bool { return classOf(r) != '-' }

// IsPrint is IsGraphic without the spaces beyond ASCII.
//
//fgg:standard
func IsPrint(r rune) bool { return r == ' ' || IsGraphic(r) && !IsSpace(r) }

//fgg:standard
func IsControl(r rune) bool { return 0 <= r && r < ' ' || 0x7F <= r && r < 0xA0 }

//fgg:standard
func IsSpace(r rune) bool {
	if r <= MaxASCII {
		return r == ' ' || '\t' <= r && r <= '\r'
	}
	switch r {
	case 0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000:
		return true
	}
	return 0x2000 <= r && r <= 0x200A
}

//fgg:standard
func ToUpper(r rune) rune {
	switch {
	case r > MaxASCII:
		return mapCase(upperRanges, r, r)
	case 'a' <= r && r <= 'z':
		return r - 'a' + 'A'
	}
	return r
}

//fgg:standard
func ToLower(r rune) rune {
	switch {
	case r > MaxASCII:
		return mapCase(lowerRanges, r, r)
	case 'A' <= r && r <= 'Z':
		return r - 'A' + 'a'
	}
	return r
}

//fgg:standard
func ToTitle(r rune) rune { return mapCase(titleExceptions, r, ToUpper(r)) }

//fgg:standard
func To(toCase int, r rune) rune {
	switch toCase {
	case UpperCase:
		return ToUpper(r)
	case LowerCase:
		return ToLower(r)
	case TitleCase:
		return ToTitle(r)
	}
	return ReplacementChar
}

// SimpleFold returns the next in the cycle of runes that differ only in case.
//
//fgg:standard
func SimpleFold(r rune) rune {
	other := ToLower(r)
	if other == r {
		other = ToUpper(r)
	}
	return mapCase(foldExceptions, r, other)
}
