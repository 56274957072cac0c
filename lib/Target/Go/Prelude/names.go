package main

import "strings"

// fggRename replaces each name in text by the one that it had in the source.
// Quoted strings stay as they are.
func fggRename(text string) string {
	var pieces []string
	for text != "" {
		end := 0
		for end < len(text) && fggIsNamePart(text[end]) {
			end++
		}
		if end > 0 && text[0] != '.' {
			pieces = append(pieces, fggSourceName(text[:end]))
		} else {
			end = fggTokenLength(text)
			pieces = append(pieces, text[:end])
		}
		text = text[end:]
	}
	return strings.Join(pieces, "")
}

func fggIsNamePart(c byte) bool {
	isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c >= 0x80
	return isLetter || '0' <= c && c <= '9' || c == '_' || c == '.'
}

// fggTokenLength measures the quoted string, the "..." or else the one byte
// that text starts with.
func fggTokenLength(text string) int {
	if strings.HasPrefix(text, "...") {
		return 3
	}
	if text[0] != '"' {
		return 1
	}
	for i := 1; i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if text[i] == '"' {
			return i + 1
		}
	}
	return len(text)
}
