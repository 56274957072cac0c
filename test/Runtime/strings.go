// RUN: %check-run %s --like-go -s mono,dict

package main

import (
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode"
)

var texts = []string{
	"", "a", "aa", ",", "a,b,,c,", "aaabaa", " \t two  words\u00a0\n", "one\ntwo\r\n\nend", "é", "héllo, Wörld_x ǆ",
	"HÉLLO, wÖRLD_X Ǆ", "\xff", "a\xc3\xffé\xe2\x98", "\ufffd", "ſK", "sk", "ab",
}

func show(values ...any) {
	for _, value := range values {
		fmt.Printf("%#v ", value)
	}
	fmt.Println()
}

func take(seq iter.Seq[string], limit int) (pieces []string) {
	for piece := range seq {
		if pieces = append(pieces, piece); len(pieces) == limit {
			break
		}
	}
	return pieces
}

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func single(s string) {
	show(strings.ToUpper(s), strings.ToLower(s), strings.ToTitle(s), strings.Title(s), strings.ToValidUTF8(s, "?"))
	show(strings.TrimSpace(s), strings.TrimFunc(s, unicode.IsLetter), strings.Repeat(s, 3), strings.Repeat(s, 0), strings.Clone(s))
	show(strings.Fields(s), strings.FieldsFunc(s, unicode.IsPunct), take(strings.FieldsSeq(s), 2), take(strings.Lines(s), 9))
	show(strings.IndexFunc(s, unicode.IsUpper), strings.LastIndexFunc(s, unicode.IsLetter), strings.ContainsFunc(s, unicode.IsSpace))
	show(strings.Map(func(r rune) rune { return r - 'b' }, s), strings.IndexByte(s, 0xff), strings.LastIndexByte(s, 'a'))
	for _, r := range []rune{'a', 'é', unicode.ReplacementChar, -1, 0xD800} {
		show(strings.IndexRune(s, r), strings.ContainsRune(s, r))
	}
}

func pair(s, t string) {
	show(strings.Index(s, t), strings.LastIndex(s, t), strings.IndexAny(s, t), strings.LastIndexAny(s, t), strings.Count(s, t))
	show(strings.Contains(s, t), strings.ContainsAny(s, t), strings.HasPrefix(s, t), strings.HasSuffix(s, t))
	show(strings.Compare(s, t), strings.EqualFold(s, t), strings.Trim(s, t), strings.TrimLeft(s, t), strings.TrimRight(s, t))
	show(strings.Cut(s, t))
	show(strings.CutPrefix(s, t))
	show(strings.CutSuffix(s, t))
	show(strings.Split(s, t), strings.SplitAfter(s, t), strings.Join(strings.Split(s, t), "+"), strings.ReplaceAll(s, t, "<>"))
	for n := range 4 {
		show(strings.SplitN(s, t, n), strings.SplitAfterN(s, t, n), strings.Replace(s, t, "-", n))
		show(take(strings.SplitSeq(s, t), n), take(strings.SplitAfterSeq(s, t), n))
	}
	show(strings.NewReplacer(t, "1", "a", "2", "aa", "3").Replace(s), strings.NewReplacer("aa", "a", t, "").Replace(s))
}

func builder() {
	var b strings.Builder
	fmt.Println(b.WriteString("text"))
	early := b.String()
	fmt.Println(b.WriteRune('☺'))
	fmt.Println(b.WriteRune(-1))
	fmt.Println(b.WriteByte('!'))
	fmt.Fprintf(&b, "%03d", 7)
	b.Grow(100)
	show(early, b.String(), b.Len(), b.Cap()-b.Len() >= 100)
	try(func() { b.Grow(-1) })
	copied := b
	try(func() { copied.WriteByte(0) })
	b.Reset()
	strings.NewReplacer("<", "&lt;").WriteString(&b, "a<b")
	fmt.Println(early, &b)
}

func reader() {
	r := strings.NewReader("é, and the rest")
	fmt.Println(r.UnreadByte(), r.UnreadRune())
	fmt.Println(r.ReadRune())
	fmt.Println(r.UnreadRune(), r.Len(), r.Size())
	fmt.Println(r.ReadByte())
	fmt.Println(r.UnreadRune())
	fmt.Println(io.ReadFull(r, make([]byte, 4)))
	fmt.Println(io.ReadAll(r))
	fmt.Println(r.ReadRune())
	r.Reset("abc")
	fmt.Println(io.ReadFull(r, make([]byte, 4)))
	fmt.Println(io.Copy(io.Discard, strings.NewReader("abc")))
}

func main() {
	for _, s := range texts {
		single(s)
		for _, t := range texts {
			pair(s, t)
		}
	}
	long := strings.Repeat("ab", 500) + "c"
	show(strings.Index(long, "abc"), strings.Index(long, "ba"), strings.Index(long, "ca"), strings.Index(long, ""))
	builder()
	reader()
	try(func() { strings.Repeat("a", -1) })
	try(func() { strings.NewReplacer("a") })
}
