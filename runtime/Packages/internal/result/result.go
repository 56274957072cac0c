// Package result prints the value that a program of the papers ends with.
package result

import "fmt"

func isNamePart(c byte) bool {
	return c == '_' || c >= 0x80 || '0' <= c && c <= '9' ||
		'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

// tokenEnd finds the end of the name, string or other character at start.
func tokenEnd(text string, start int) int {
	end := start + 1
	if text[start] == '"' {
		for ; end < len(text) && text[end] != '"'; end++ {
			if text[end] == '\\' {
				end++
			}
		}
		return min(end+1, len(text))
	}
	for isNamePart(text[start]) && end < len(text) && isNamePart(text[end]) {
		end++
	}
	return end
}

// isFieldName tells a name before a colon from the key of a map.
func isFieldName(token string) bool {
	return isNamePart(token[0]) && token[0] > '9' && token != "true" && token != "false"
}

// Print writes value as a literal: Cons[Bool]{FF{}, Nil[Bool]{}}. That is Go's
// %#v without the package and the field names.
func Print(value any) {
	text := fmt.Sprintf("%#v", value) + "\n"
	var literal []byte
	for start := 0; start < len(text); {
		end := tokenEnd(text, start)
		token, next := text[start:end], text[end:min(end+1, len(text))]
		if token == "main" && next == "." || next == ":" && isFieldName(token) {
			end++
		} else if token == "," && next != " " {
			literal = append(literal, ", "...)
		} else {
			literal = append(literal, token...)
		}
		start = end
	}
	fmt.Print(string(literal))
}
