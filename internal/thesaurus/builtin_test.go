package thesaurus

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/testenv"
	"github.com/dottrina/dottrina/internal/vocabulary"
	"github.com/dottrina/dottrina/record"
)

func TestTheBuiltinThesaurusIsSound(t *testing.T) {
	th := Read(BuiltinName, builtin())
	for _, p := range NewSet(th).Check(th) {
		t.Error(p)
	}
	for _, c := range th.Concepts {
		if len(c.Preferred.In("it")) != 1 || len(c.Preferred.In("en")) != 1 || len(c.Definitions) != 1 {
			t.Errorf("%s has the names %v and the definitions %v", c.ID, c.Preferred, c.Definitions)
		}
	}
	for _, b := range record.Branches() {
		if c := th.Concept(builtinBase + string(b)); c == nil || c.Label("it") != b.Name() {
			t.Errorf("the branch %s is %v", b, c)
		}
	}
}

// classedAs returns what a record with some subjects is about. A subject is a heading, or "SCHEME:class".
func classedAs(set *Set, subjects ...string) string {
	var r record.Record
	for _, s := range subjects {
		v := record.Value{Term: record.Subject, Text: s}
		if scheme, class, ok := strings.Cut(s, ":"); ok {
			v.Scheme, v.Text = record.Scheme(scheme), class
		}
		r.DC = append(r.DC, v)
	}
	var ids []string
	for _, c := range set.About(&r) {
		ids = append(ids, c.ID)
	}
	slices.Sort(ids)
	return strings.Join(ids, " ")
}

func TestRecordsAttachToBuiltinConcepts(t *testing.T) {
	set := NewSet(Read(BuiltinName, builtin()))
	for subject, want := range map[string]string{
		"DDC:344.45012596": "licenziamento",
		"DDC:342.45066":    "administrative", // under 342, and yet not constitutional
		"DDC:349.45":       "",
		"UDC:347.79":       "navigazione",
		"DoGi:S0403":       "contratto",
		"DoGi:S0306 D1841": "convivenza",
		"DoGi:S0306 D0001": "famiglia",
		"DoGi:S0945":       "navigazione",
		"Decreti legge":    "decreto-legge",
		"Stalking - Reati": "atti-persecutori reato",
	} {
		if got := classedAs(set, subject); got != want {
			t.Errorf("%s: got %q, want %q", subject, got, want)
		}
	}
}

func TestBuiltinDoGiCodesAgreeWithDoGi(t *testing.T) {
	dogi, err := Parse("dogi", bytes.NewReader(testenv.ReadCorpus(t, "dogi/classification-tree.json")),
		bytes.NewReader(testenv.ReadCorpus(t, "dogi/classification-labels.csv.gz")))
	if err != nil {
		t.Fatal(err)
	}
	for e := range vocabulary.Entries() {
		for _, codes := range e.Words("DoGi") {
			first, last, isRange := strings.Cut(codes, "-")
			top := dogi.Concept(strings.Replace(first, "+", "-", 1))
			if top == nil {
				t.Errorf("%s: DoGi has no %s", e.ID, first)
				continue
			}
			for _, c := range dogi.Concepts {
				if isRange && len(c.ID) == len(first) && first < c.ID && c.ID <= last && !slices.Contains(c.Ancestors(), top) {
					t.Errorf("%s: %s is not under %s", e.ID, c.ID, first)
					break
				}
			}
		}
	}
}
