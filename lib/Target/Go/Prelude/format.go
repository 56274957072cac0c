package main

import (
	"fmt"
	"strings"
)

// fggMark is put around each directive of a format, to find its text in the
// result. It is not valid UTF-8.
const fggMark = "\xff\x00\xfe\x01\xfd\x02\xfc\x03"

// fggSprintf is fmt.Sprintf with the source's names for types.
func fggSprintf(format string, args ...any) string {
	marked, directives := fggMarkDirectives(format)
	return fggRenameMarked(fmt.Sprintf(marked, args...), directives)
}

func fggPrintf(format string, args ...any) (int, error) {
	return fmt.Print(fggSprintf(format, args...))
}

func fggMarkDirectives(format string) (string, []string) {
	marked := ""
	var directives []string
	for {
		start := strings.IndexByte(format, '%')
		if start < 0 {
			return marked + format + fggMark, directives
		}
		end := fggVerbPosition(format, start+1)
		if end == len(format) {
			return marked + format, directives
		}
		for end++; end < len(format) && format[end]&0xC0 == 0x80; {
			end++
		}
		directives = append(directives, format[start:end])
		marked += format[:start] + fggMark + format[start:end] + fggMark
		format = format[end:]
	}
}

// fggVerbPosition skips a directive's flags, width, precision and indexes.
func fggVerbPosition(format string, i int) int {
	skip := func(set string) {
		i = len(format) - len(strings.TrimLeft(format[i:], set))
	}
	skipIndex := func() {
		if strings.HasPrefix(format[i:], "[") {
			if end := strings.IndexByte(format[i:], ']'); end > 0 {
				i += end
			}
			i++
		}
	}
	skipNumber := func() {
		skipIndex()
		if strings.HasPrefix(format[i:], "*") {
			i++
		} else {
			skip("0123456789")
		}
	}
	skip("+-# 0")
	skipNumber()
	if i+1 < len(format) && format[i] == '.' {
		i++
		skipNumber()
	}
	skipIndex()
	return i
}

func fggRenameMarked(text string, directives []string) string {
	parts := strings.Split(text, fggMark)
	for i, directive := range directives {
		parts[2*i+1] = fggRenameOperand(parts[2*i+1], directive)
	}
	if last := len(parts) - 1; last > 2*len(directives) {
		extra := fggRenameAfter(parts[last], "%!(EXTRA ", "=")
		parts[last] = fggRenameAfter(extra, ", ", "=")
	}
	return strings.Join(parts, "")
}

func fggRenameOperand(text, directive string) string {
	end := fggVerbPosition(directive, 1)
	flags, verb := directive[:end], directive[end:]
	switch {
	case verb == "T" && strings.ContainsAny(flags, "*["):
		return fggRename(text)
	case verb == "T" && !strings.HasPrefix(text, "%!"):
		return fmt.Sprintf(flags+"s", fggRename(strings.Trim(text, " ")))
	case verb == "v" && strings.Contains(flags, "#"):
		return fggRename(text)
	case verb == "v" && strings.Contains(flags, "+"):
		return fggRenameFields(text)
	case verb == "v":
		return text
	}
	return fggRenameAfter(text, "%!"+verb+"(", "=")
}

// fggRenameAfter renames what stands between each start and the next end.
func fggRenameAfter(text, start, end string) string {
	parts := strings.Split(text, start)
	for i, part := range parts {
		if length := strings.Index(part, end); i > 0 && length > 0 {
			parts[i] = fggRename(part[:length]) + part[length:]
		}
	}
	return strings.Join(parts, start)
}

// fggRenameFields renames the fields in the text of %+v.
func fggRenameFields(text string) string {
	parts := strings.Split(text, ":")
	for i, part := range parts[:len(parts)-1] {
		start := strings.LastIndexAny(part, "{ ") + 1
		if start > 0 && !strings.Contains(part[start:], ".") {
			parts[i] = part[:start] + fggSourceName(part[start:])
		}
	}
	return strings.Join(parts, ":")
}
