package version

import (
	"bytes"
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/structure"
	"github.com/dottrina/dottrina/internal/testenv"
)

type triple struct {
	Act, Article, Match     string
	Before, Amending, After struct{ Act, Source, Text string }
}

var (
	noteNumbers = regexp.MustCompile(`\(\d+\)`)
	// editorial are the differences that the rows of the corpus state.
	editorial = strings.NewReplacer(" articolo ", " art ", " il ", " l ", " i ", " l ")
)

func (c triple) fold(text string) string {
	text = " " + plain(noteNumbers.ReplaceAllString(text, ""))
	if c.Match != "words" {
		return editorial.Replace(editorial.Replace(text))
	}
	return text
}

// TestRealAmendments applies real amending acts, whole, to real texts, and compares one article with the
// official later wording.
func TestRealAmendments(t *testing.T) {
	acts := map[string]*act.Act{}
	read := func(source, urn string) *act.Act {
		if acts[source] == nil {
			a, err := structure.Read(testenv.ReadCorpus(t, "acts/"+source), structure.Options{})
			if err != nil {
				t.Fatalf("%s: %v", source, err)
			}
			a.ID, _ = cite.ParseID(urn)
			a.AsOf, a.InForce, acts[source] = "", "2030-01-01", a
		}
		return acts[source]
	}
	shelves := map[[2]string]*shelf{}
	for line := range bytes.Lines(testenv.ReadCorpus(t, "acts/triples.jsonl")) {
		var c triple
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		before, pair := read(c.Before.Source, c.Act), [2]string{c.Before.Source, c.Amending.Source}
		if shelves[pair] == nil {
			shelves[pair] = new(shelf)
			shelves[pair].put(read(c.Amending.Source, c.Amending.Act))
			shelves[pair].acts[before.ID] = before
		}
		v := shelves[pair].version(t, before.ID, Options{At: "2030-01-01"})
		article, err := v.Find(act.Path{{Kind: act.Article, Number: act.Number(act.Article, c.Article)}})
		if err != nil {
			t.Errorf("%s: %v: %v", c.Act, err, v.Problems)
		} else if got, want := c.fold(article.Wording()), c.fold(c.After.Text); got != want {
			same := 0
			for same < min(len(got), len(want)) && got[same] == want[same] {
				same++
			}
			same = max(same-40, 0)
			t.Errorf("%s, article %s:\n got: …%.160s\nwant: …%.160s", c.Act, c.Article, got[same:], want[same:])
		}
	}
}
