// String handling: writing and parsing records, a trie of words, and edit
// distances between sequences of runes and of words.
package main

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

func Join[T any](items []T, separator string, format func(T) string) string {
	var text strings.Builder
	for i, item := range items {
		if i > 0 {
			text.WriteString(separator)
		}
		text.WriteString(format(item))
	}
	return text.String()
}

func ParseAll[T any](text, separator string, parse func(string) (T, error)) ([]T, error) {
	var items []T
	for _, part := range strings.Split(text, separator) {
		item, err := parse(strings.TrimSpace(part))
		if err != nil {
			return nil, fmt.Errorf("in %q: %w", part, err)
		}
		items = append(items, item)
	}
	return items, nil
}

type Record struct {
	id    int
	title string
}

func (r Record) String() string { return fmt.Sprintf(" %d: %s ", r.id, r.title) }

func parseRecord(line string) (Record, error) {
	number, title, _ := strings.Cut(line, ": ")
	id, err := strconv.Atoi(number)
	return Record{id, title}, err
}

type Trie[V any] struct {
	labels   []rune
	children []*Trie[V]
	value    V
}

func (t *Trie[V]) child(label rune) *Trie[V] {
	for i, each := range t.labels {
		if each == label {
			return t.children[i]
		}
	}
	child := &Trie[V]{}
	t.labels, t.children = append(t.labels, label), append(t.children, child)
	return child
}

// At returns the place of a word's value, and makes it if there is none.
func (t *Trie[V]) At(word string) *V {
	for _, r := range word {
		t = t.child(r)
	}
	return &t.value
}

func EditDistance[T comparable](a, b []T) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i, x := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j, y := range b {
			if x != y {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

func slug(title string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return unicode.ToLower(r)
		}
		return '-'
	}, title)
}

// Random is a xorshift generator.
type Random uint64

func (r *Random) Below(n int) int {
	*r ^= *r << 13
	*r ^= *r >> 7
	*r ^= *r << 17
	return int(uint64(*r) >> 33 * uint64(n) >> 31)
}

func main() {
	random := Random(7)
	syllables := strings.Fields("ka Lo mi ne Su ta ri vé on al Be dor in ü st")
	word := func(length int) (text string) {
		for range length {
			text += syllables[random.Below(len(syllables))]
		}
		return text
	}
	var checksum uint64
	mix := func(n int) { checksum = checksum*31 + uint64(n) }
	var counts Trie[int]
	for range 50 {
		records := make([]Record, 1500)
		for i := range records {
			records[i] = Record{random.Below(1000000), Join([]int{2, 1, 3, 2, 3}, " ", word)}
		}
		text := Join(records, "\n", Record.String)
		parsed, err := ParseAll(strings.ReplaceAll(text, "dor", "d'or"), "\n", parseRecord)
		if err != nil {
			panic(err)
		}
		mix(strings.Count(text, "mi"))
		previous := ""
		for _, record := range parsed {
			words := strings.Fields(strings.ToLower(record.title))
			for _, each := range words {
				count := counts.At(each)
				*count++
				mix(*count)
			}
			mix(record.id + strings.Index(slug(record.title), "-ka"))
			mix(EditDistance([]rune(previous), []rune(record.title)))
			mix(EditDistance(strings.Fields(previous), words))
			previous = record.title
		}
	}
	fmt.Println(checksum)
}
