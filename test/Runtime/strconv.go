// RUN: %check-run %s --like-go -s mono

package main

import (
	"fmt"
	"math"
	"strconv"
)

// spell passes on every string of up to length pieces.
func spell(prefix string, pieces []string, length int, use func(string)) {
	use(prefix)
	for i := 0; length > 0 && i < len(pieces); i++ {
		spell(prefix+pieces[i], pieces, length-1, use)
	}
}

func integers() {
	for _, text := range []string{
		"", "+", "-", "0", "-0", "+7", "127", "128", "-128", "-129", "255", "256", "zZ", " 1", "1 ", "@", "[", "é",
		"9223372036854775807", "9223372036854775808", "-9223372036854775808", "-9223372036854775809",
		"18446744073709551615", "18446744073709551616", "99999999999999999999x", "0x", "0X1f", "0b2", "0o17", "08",
		"3w5e11264sgsf", "3w5e11264sgsg", "1_000",
	} {
		fmt.Println(strconv.Atoi(text))
		for _, base := range []int{0, 1, 2, 10, 16, 36, 37} {
			for _, size := range []int{-1, 0, 8, 32, 64, 65} {
				fmt.Println(strconv.ParseInt(text, base, size))
				fmt.Println(strconv.ParseUint(text, base, size))
			}
		}
	}
	spell("", []string{"0", "1", "_", "x", "b", "-"}, 5, func(text string) {
		if value, err := strconv.ParseInt(text, 0, 0); err == nil {
			fmt.Println(text, value)
		}
	})
	for _, value := range []int64{0, 1, -1, 35, 36, 100, math.MaxInt64, math.MinInt64} {
		for _, base := range []int{2, 7, 10, 16, 36} {
			fmt.Println(strconv.Itoa(int(value)), strconv.FormatInt(value, base), strconv.FormatUint(uint64(value), base))
			fmt.Printf("%s\n", strconv.AppendUint(strconv.AppendInt(nil, value, base), uint64(value), base))
		}
	}
	for _, text := range []string{"", "1", "0", "t", "F", "true", "True", "TRUE", "tRUE", "false", "False", "no"} {
		value, err := strconv.ParseBool(text)
		fmt.Println(string(strconv.AppendBool(nil, value)), err)
	}
}

func floats() {
	for _, text := range []string{
		"", "inf", "-Inf", "+INFINITY", "infinit", "nan", "+nan", "NaN", "1e308", "1e309", "-1e39", "1e-400", "0.1",
		"4.9e-324", "0x1p-1074", "0x1.8p1024", "16777217.0000001", "1e99999999999999999999", "1.5x", "0xA_bP1",
	} {
		fmt.Println(strconv.ParseFloat(text, 32))
		value, err := strconv.ParseFloat(text, 64)
		fmt.Println(string(strconv.AppendFloat(nil, value, 'e', 3, 64)), strconv.FormatFloat(value, 'g', -1, 64), err)
	}
	spell("", []string{"1", "0x", ".", "e", "p", "-", "_"}, 6, func(text string) {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			fmt.Println(text, value)
		}
	})
}

func quotes() {
	for _, text := range []string{"", "a\"'`\\", "\a\b\f\n\r\t\v\x00\x7f", "\t", "é☺😀", "\xff\xc3", "\u00a0\u2003\ufeff\ufffd"} {
		fmt.Println(strconv.Quote(text), strconv.QuoteToASCII(text), strconv.QuoteToGraphic(text), strconv.CanBackquote(text))
		for _, r := range append([]rune(text), -1, 0xD800) {
			fmt.Println(strconv.QuoteRune(r), strconv.QuoteRuneToASCII(r), strconv.QuoteRuneToGraphic(r), strconv.IsPrint(r))
		}
	}
	unquote := func(text string) {
		if value, err := strconv.Unquote(text); err == nil {
			fmt.Printf("%q is %q\n", text, value)
		}
		if prefix, err := strconv.QuotedPrefix(text); err == nil && prefix != text {
			fmt.Printf("%q starts %q\n", text, prefix)
		}
	}
	spell("", []string{`"`, "'", "`", `\`, "n", "\n", "\r", "é", "\xff"}, 4, unquote)
	for _, escape := range []string{`\x41`, `\xff`, `\x4`, `\101`, `\400`, `\18`, `\u00e9`, `\ud800`, `\U0001F600`, `\UFFFFFFFF`, `\q`} {
		unquote(`"` + escape + `"`)
		unquote("'" + escape + "'")
		fmt.Println(strconv.UnquoteChar(escape+"!", 0))
	}
}

func main() {
	integers()
	floats()
	quotes()
	defer func() { fmt.Println(recover()) }()
	strconv.FormatInt(1, 37)
}
