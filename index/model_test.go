package index

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/dottrina/dottrina/record"
)

var vocabulary = []string{"legge", "leggi", "legato", "reato", "reati", "danno", "usura", "non"}

// A model is a query together with a naive way of telling whether it matches some values.
type model struct {
	text    string
	matches func(values []string) bool
}

func holding(parts ...string) func([]string) bool {
	return func(values []string) bool {
		all := " " + strings.Join(values, " | ") + " "
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(all, " "+part) })
	}
}

func drawModel(t *rapid.T, depth int) model {
	word := rapid.SampledFrom(vocabulary)
	switch kind := rapid.IntRange(0, 2+3*min(depth, 1)).Draw(t, "kind"); kind {
	case 0:
		w := word.Draw(t, "word")
		return model{w, holding(w+" ", w[:len(w)-1]+"e ", w[:len(w)-1]+"i ", w[:len(w)-1]+"o ")}
	case 1:
		w := word.Draw(t, "word")
		start := w[:rapid.IntRange(1, len(w)).Draw(t, "letters")]
		return model{start + "*", holding(start)}
	case 2:
		words := strings.Join(rapid.SliceOfN(word, 1, 3).Draw(t, "phrase"), " ")
		return model{`"` + words + `"`, holding(words + " ")}
	case 3:
		a := drawModel(t, depth-1)
		return model{"(NOT " + a.text + ")", func(v []string) bool { return !a.matches(v) }}
	case 4:
		a, b := drawModel(t, depth-1), drawModel(t, depth-1)
		text := "(" + a.text + " " + b.text + ")"
		return model{text, func(v []string) bool { return a.matches(v) && b.matches(v) }}
	default:
		a, b := drawModel(t, depth-1), drawModel(t, depth-1)
		text := "(" + a.text + " OR " + b.text + ")"
		return model{text, func(v []string) bool { return a.matches(v) || b.matches(v) }}
	}
}

// The index is built in many batches, with updates and deletions, so that queries cross segments.
func TestAgreesWithReadingEveryRecord(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sentence := func() string {
		words := make([]string, 1+random.IntN(4))
		for i := range words {
			words[i] = vocabulary[random.IntN(len(vocabulary))]
		}
		return strings.Join(words, " ")
	}
	feed, live := feedOf(), map[string][]string{}
	for range 300 {
		id, values := strconv.Itoa(random.IntN(150)), []string{sentence(), sentence(), sentence()}
		if live[id] = values; random.IntN(6) > 0 {
			feed.add(book(id, values[0], "subject="+values[1], "subject="+values[2]))
		} else {
			delete(live, id)
			feed.add(record.Record{ID: id, Deleted: true})
		}
	}
	x := open(t, t.TempDir())
	catchUp(t, x, stingyFeed{feed, 1000}, 300)

	rapid.Check(t, func(rt *rapid.T) {
		m := drawModel(rt, 3)
		var want []string
		for id, values := range live {
			if m.matches(values) {
				want = append(want, id)
			}
		}
		got := mustSearch(t, x, Query{Text: m.text, Limit: 1000}).IDs
		slices.Sort(want)
		if slices.Sort(got); fmt.Sprint(got) != fmt.Sprint(want) {
			rt.Fatalf("%s finds %v, want %v", m.text, got, want)
		}
	})
}
