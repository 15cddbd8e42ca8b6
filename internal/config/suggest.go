package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// unknown says that a name means nothing, and what was probably meant.
func unknown(name string, kind unstable.Kind) string {
	table, key := split(name)
	if kind == unstable.Table || kind == unstable.ArrayTable {
		return fmt.Sprintf("there is no table [%s]; %s", name, suggestTable(key))
	}
	return fmt.Sprintf("there is no setting %s; %s", name, suggestKey(table, key))
}

func suggestTable(name string) string {
	if meant := nearest(name, keysOf("")); meant != "" {
		return "did you mean " + heading(meant) + "?"
	}
	var headings []string
	for _, table := range keysOf("") {
		headings = append(headings, heading(table))
	}
	return "use " + either(headings)
}

func suggestKey(table, key string) string {
	if table != "" && schema[table] == nil {
		return suggestTable(table)
	}
	if homes := homesOf(key); homes != "" {
		return key + " belongs under " + homes
	}
	if meant := nearest(key, keysOf(table)); meant != "" && table != "" {
		return "did you mean " + meant + "?"
	}
	var all []string
	for _, other := range keysOf("") {
		all = append(all, keysOf(other)...)
	}
	if meant := nearest(key, all); meant != "" {
		return fmt.Sprintf("did you mean %s, under %s?", meant, homesOf(meant))
	}
	if table == "" || keysOf(table) == nil {
		return suggestTable(key)
	}
	return heading(table) + " takes " + either(keysOf(table))
}

// homesOf names the tables that have a key.
func homesOf(key string) string {
	var homes []string
	for _, table := range keysOf("") {
		if schema[join(table, key)] != nil {
			homes = append(homes, heading(table))
		}
	}
	return either(homes)
}

// OneOf returns an error, with a suggestion, unless a value is empty or among those allowed.
func OneOf(value string, allowed ...string) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	if meant := nearest(value, allowed); meant != "" {
		return fmt.Errorf("it must be %s, not %q; did you mean %q?", either(allowed), value, meant)
	}
	return fmt.Errorf("it must be %s, not %q", either(allowed), value)
}

func either(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}

// nearest returns the candidate that a word is a slip for, else one that it is a part or a longer
// form of, else "".
func nearest(word string, candidates []string) (meant string) {
	word = strings.ToLower(word)
	least := len(word)/3 + 1
	for _, candidate := range candidates {
		if d := distance(word, candidate); d < least {
			meant, least = candidate, d
		}
	}
	for _, candidate := range candidates {
		overlap := strings.Contains(candidate, word) || strings.HasPrefix(word, candidate)
		if meant == "" && len(word) > 2 && overlap {
			meant = candidate
		}
	}
	return meant
}

// distance counts the letters added, dropped, changed or swapped between two words.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
