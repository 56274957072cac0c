package time

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// A Duration counts nanoseconds.
type Duration int64

const (
	Nanosecond  Duration = 1
	Microsecond          = 1000 * Nanosecond
	Millisecond          = 1000 * Microsecond
	Second               = 1000 * Millisecond
	Minute               = 60 * Second
	Hour                 = 60 * Minute

	minDuration Duration = math.MinInt64
	maxDuration Duration = math.MaxInt64
)

func (d Duration) Nanoseconds() int64  { return int64(d) }
func (d Duration) Microseconds() int64 { return int64(d / Microsecond) }
func (d Duration) Milliseconds() int64 { return int64(d / Millisecond) }
func (d Duration) Seconds() float64    { return d.in(Second) }
func (d Duration) Minutes() float64    { return d.in(Minute) }
func (d Duration) Hours() float64      { return d.in(Hour) }

// in converts the whole units apart, since d may not fit a float exactly.
func (d Duration) in(unit Duration) float64 {
	return float64(d/unit) + float64(d%unit)/float64(unit)
}

// plus stops at the ends of the range.
func (d Duration) plus(other Duration) Duration {
	if other > 0 {
		return min(d, maxDuration-other) + other
	}
	return max(d, minDuration-other) + other
}

func (d Duration) Abs() Duration { return max(d, -max(d, -maxDuration)) }

// Truncate rounds toward zero to a multiple of m.
func (d Duration) Truncate(m Duration) Duration {
	if m <= 0 {
		return d
	}
	return d - d%m
}

// Round rounds to a multiple of m, and halves away from zero.
func (d Duration) Round(m Duration) Duration {
	lower := d.Truncate(m)
	if rest := (d - lower).Abs(); m <= 0 || rest < m-rest {
		return lower
	}
	if d < 0 {
		return lower.plus(-m)
	}
	return lower.plus(m)
}

// decimal gives size in units of a power of ten, without trailing zeros.
func decimal(size uint64, unit Duration) string {
	one := uint64(unit)
	fraction := "." + strconv.FormatUint(one+size%one, 10)[1:]
	return strconv.FormatUint(size/one, 10) + trimFraction(fraction)
}

// trimFraction drops trailing zeros, and the separator if no digit is left.
func trimFraction(fraction string) string {
	if fraction = strings.TrimRight(fraction, "0"); len(fraction) == 1 {
		return ""
	}
	return fraction
}

func (d Duration) String() string {
	text, size := "", uint64(d)
	if d < 0 {
		text, size = "-", -size
	}
	switch length := d.Abs(); {
	case length == 0:
		return "0s"
	case length < Microsecond:
		return text + decimal(size, Nanosecond) + "ns"
	case length < Millisecond:
		return text + decimal(size, Microsecond) + "µs"
	case length < Second:
		return text + decimal(size, Millisecond) + "ms"
	}
	minutes := int(size / uint64(Minute))
	if minutes >= 60 {
		text += strconv.Itoa(minutes/60) + "h"
	}
	if minutes > 0 {
		text += strconv.Itoa(minutes%60) + "m"
	}
	return text + decimal(size%uint64(Minute), Second) + "s"
}

var units = map[string]Duration{
	"ns": Nanosecond, "us": Microsecond, "\u00b5s": Microsecond, "\u03bcs": Microsecond,
	"ms": Millisecond, "s": Second, "m": Minute, "h": Hour,
}

// quote escapes by bytes, as the errors of this package do.
func quote(s string) string {
	text := []byte{'"'}
	for _, c := range []byte(s) {
		switch {
		case c < ' ' || c >= 0x80:
			text = append(text, `\x`+strconv.FormatInt(0x100+int64(c), 16)[1:]...)
		case c == '"' || c == '\\':
			text = append(text, '\\', c)
		default:
			text = append(text, c)
		}
	}
	return string(text) + `"`
}

const digits = "0123456789"

func cutDigits(s string) (run, rest string) {
	rest = strings.TrimLeft(s, digits)
	return s[:len(s)-len(rest)], rest
}

// fractionOf scales unit by the digits after a point, as many as fit an integer.
func fractionOf(unit Duration, fraction string) uint64 {
	value, scale := uint64(0), 1.0
	for _, c := range fraction {
		if value > math.MaxInt64/10 || value*10+uint64(c-'0') > 1<<63 {
			break
		}
		value, scale = value*10+uint64(c-'0'), scale*10
	}
	return uint64(float64(value) * (float64(unit) / scale))
}

// cutTerm takes a number and its unit off s.
func cutTerm(s string) (size uint64, rest, problem string) {
	whole, s := cutDigits(s)
	fraction := ""
	if strings.HasPrefix(s, ".") {
		fraction, s = cutDigits(s[1:])
	}
	count, err := strconv.ParseUint("0"+whole, 10, 64)
	if whole+fraction == "" || err != nil || count > 1<<63 {
		return 0, "", invalidDuration
	}
	name := s[:strings.IndexAny(s+".", "."+digits)]
	unit, known := units[name]
	switch {
	case name == "":
		return 0, "", "missing unit in duration"
	case !known:
		return 0, "", "unknown unit " + quote(name) + " in duration"
	case count > 1<<63/uint64(unit):
		return 0, "", invalidDuration
	}
	return count*uint64(unit) + fractionOf(unit, fraction), s[len(name):], ""
}

const invalidDuration = "invalid duration"

// ParseDuration reads a text such as "-1h30.5m".
func ParseDuration(s string) (Duration, error) {
	rest, negative := strings.CutPrefix(s, "-")
	room := uint64(1 << 63)
	if !negative {
		rest, room = strings.TrimPrefix(s, "+"), room-1
	}
	if rest == "0" {
		return 0, nil
	}
	var total uint64
	for more := true; more; more = rest != "" {
		size, after, problem := cutTerm(rest)
		if size > room-total {
			problem = invalidDuration
		}
		if problem != "" {
			return 0, errors.New("time: " + problem + " " + quote(s))
		}
		total, rest = total+size, after
	}
	if negative {
		total = -total
	}
	return Duration(total), nil
}
