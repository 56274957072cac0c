package time

import (
	"strconv"
	"strings"
)

// A layout shows how one particular time would be written.
const (
	Layout      = "01/02 03:04:05PM '06 -0700"
	ANSIC       = "Mon Jan _2 15:04:05 2006"
	UnixDate    = "Mon Jan _2 15:04:05 MST 2006"
	RubyDate    = "Mon Jan 02 15:04:05 -0700 2006"
	RFC822      = "02 Jan 06 15:04 MST"
	RFC822Z     = "02 Jan 06 15:04 -0700"
	RFC850      = "Monday, 02-Jan-06 15:04:05 MST"
	RFC1123     = "Mon, 02 Jan 2006 15:04:05 MST"
	RFC1123Z    = "Mon, 02 Jan 2006 15:04:05 -0700"
	RFC3339     = "2006-01-02T15:04:05Z07:00"
	RFC3339Nano = "2006-01-02T15:04:05.999999999Z07:00"
	Kitchen     = "3:04PM"
	Stamp       = "Jan _2 15:04:05"
	StampMilli  = "Jan _2 15:04:05.000"
	StampMicro  = "Jan _2 15:04:05.000000"
	StampNano   = "Jan _2 15:04:05.000000000"
	DateTime    = "2006-01-02 15:04:05"
	DateOnly    = "2006-01-02"
	TimeOnly    = "15:04:05"
)

// elements has each part of a layout before those that it starts with.
var elements = []string{
	"January", "Jan", "Monday", "Mon", "MST", "PM", "pm",
	"01", "02", "03", "04", "05", "06", "002", "15", "1", "2006", "2", "3", "4", "5",
	"_2006", "_2", "__2",
	"-070000", "-07:00:00", "-0700", "-07:00", "-07",
	"Z070000", "Z07:00:00", "Z0700", "Z07:00", "Z07",
}

// firstElement returns the element that layout starts with, or else one byte.
func firstElement(layout string) string {
	if layout[0] == '.' || layout[0] == ',' {
		run, _ := cutDigits(layout[1:])
		if strings.Trim(run, "0") == "" || strings.Trim(run, "9") == "" {
			return layout[:1+len(run)]
		}
	}
	for _, element := range elements {
		if element[0] != layout[0] || !strings.HasPrefix(layout, element) {
			continue
		}
		rest := layout[len(element):]
		startsWord := rest != "" && 'a' <= rest[0] && rest[0] <= 'z'
		if !startsWord || element != "Jan" && element != "Mon" {
			return element
		}
	}
	return layout[:1]
}

func padded(n, width int, fill string) string {
	if n < 0 {
		return "-" + padded(-n, width, fill)
	}
	text := strconv.Itoa(n)
	return strings.Repeat(fill, max(width-len(text), 0)) + text
}

func formatOffset(element string, offset int) string {
	if element[0] == 'Z' && offset == 0 {
		return "Z"
	}
	text := []byte("+" + element[1:])
	if offset < 0 {
		text[0], offset = '-', -offset
	}
	parts := []int{offset / 3600, offset / 60 % 60, offset % 60}
	for i := 1; i < len(text); i += 2 {
		if text[i] == ':' {
			i++
		}
		copy(text[i:], padded(parts[0], 2, "0"))
		parts = parts[1:]
	}
	return string(text)
}

func (t Time) formatFraction(element string) string {
	fraction := element[:1] + padded(t.Nanosecond(), 9, "0")
	fraction = fraction[:min(len(element), len(fraction))]
	if element[1] == '9' {
		return trimFraction(fraction)
	}
	return fraction
}

func (t Time) formatElement(element string) string {
	width := len(element)
	switch element {
	case "January":
		return t.Month().String()
	case "Jan":
		return t.Month().String()[:3]
	case "Monday":
		return t.Weekday().String()
	case "Mon":
		return t.Weekday().String()[:3]
	case "2006":
		return padded(t.Year(), width, "0")
	case "_2006":
		return "_" + t.formatElement("2006")
	case "06":
		return padded(max(t.Year(), -t.Year())%100, width, "0")
	case "1", "01":
		return padded(int(t.Month()), width, "0")
	case "2", "02":
		return padded(t.Day(), width, "0")
	case "_2":
		return padded(t.Day(), width, " ")
	case "002":
		return padded(t.YearDay(), width, "0")
	case "__2":
		return padded(t.YearDay(), width, " ")
	case "15":
		return padded(t.Hour(), width, "0")
	case "3", "03":
		return padded((t.Hour()+11)%12+1, width, "0")
	case "4", "04":
		return padded(t.Minute(), width, "0")
	case "5", "05":
		return padded(t.Second(), width, "0")
	case "PM":
		return [2]string{"AM", "PM"}[t.Hour()/12]
	case "pm":
		return [2]string{"am", "pm"}[t.Hour()/12]
	case "MST":
		if name, _ := t.Zone(); name != "" {
			return name
		}
		return t.formatElement("-0700")
	}
	if width == 1 {
		return element
	}
	if element[0] == '.' || element[0] == ',' {
		return t.formatFraction(element)
	}
	return formatOffset(element, t.offset())
}

func (t Time) AppendFormat(b []byte, layout string) []byte {
	for layout != "" {
		element := firstElement(layout)
		b, layout = append(b, t.formatElement(element)...), layout[len(element):]
	}
	return b
}

func (t Time) Format(layout string) string { return string(t.AppendFormat(nil, layout)) }

func (t Time) String() string {
	text := t.Format("2006-01-02 15:04:05.999999999 -0700 MST")
	if !t.hasReading {
		return text
	}
	sign, size := "+", t.reading.Abs()
	if t.reading < 0 {
		sign = "-"
	}
	return text + " m=" + sign + strconv.Itoa(int(size/Second)) + "." + padded(int(size%Second), 9, "0")
}

func (t Time) GoString() string {
	text := "time.Date(" + strconv.Itoa(t.Year()) + ", time." + t.Month().String()
	for _, part := range []int{t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond()} {
		text += ", " + strconv.Itoa(part)
	}
	return text + ", time." + t.Location().String() + ")"
}
