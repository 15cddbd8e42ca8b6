package classify

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"
)

var pets = []Example{
	{Label: "cat", Text: "The cat purrs and chases mice."},
	{Label: "dog", Text: "The dog barks and fetches sticks."},
	{Label: "ψάρι", Text: "Το ψάρι κολυμπά."},
}

func train(tb testing.TB, examples []Example, opts Options) *Model {
	tb.Helper()
	m, err := Train(examples, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

func saved(tb testing.TB, m *Model) []byte {
	tb.Helper()
	var b bytes.Buffer
	if err := m.Save(&b); err != nil {
		tb.Fatal(err)
	}
	return b.Bytes()
}

func TestAnyLabelsSurviveSaving(t *testing.T) {
	m, err := Load(bytes.NewReader(saved(t, train(t, pets, Options{}))))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{"cats purr": "cat", "a stick": "dog", "ΨΑΡΙ": "ψάρι"} {
		if got := m.Predict(text).Label; got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestLexiconIsOptional(t *testing.T) {
	examples := []Example{{Label: "civil", Text: "alfa"}, {Label: "criminal", Text: "beta"}}
	with := train(t, examples, Options{}).Predict("peculato").Scores["criminal"]
	without := train(t, examples, Options{NoLexicon: true}).Predict("peculato").Scores["criminal"]
	if with < 0.8 || without != 0.5 {
		t.Errorf("criminal scores %v with the lexicon and %v without", with, without)
	}
}

func TestStyleOfASourceIsNotALabel(t *testing.T) {
	examples := []Example{
		{Source: "a", Label: "x", Text: "cantone alfa"}, {Source: "a", Label: "y", Text: "cantone beta"},
		{Source: "b", Label: "y", Text: "regione beta"}, {Source: "b", Label: "z", Text: "regione gamma"},
	}
	bias := func() float64 { return train(t, examples, Options{}).Predict("cantone").Scores["x"] }
	withSources := bias()
	for i := range examples {
		examples[i].Source = ""
	}
	if without := bias(); withSources >= without {
		t.Errorf("a word of the source gives x %v with sources known, and %v without", withSources, without)
	}
}

func TestTrainRefuses(t *testing.T) {
	for want, examples := range map[string][]Example{
		"at least two labels":    pets[:1],
		"example 2 has no label": {pets[0], {Text: "alfa"}},
		"no words":               {{Label: "civil", Text: "…"}, {Label: "criminal"}},
	} {
		if _, err := Train(examples, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLoadRefusesDamage(t *testing.T) {
	good := saved(t, train(t, pets, Options{}))
	for i := range good {
		flipped := bytes.Clone(good)
		flipped[i] ^= 1
		for _, data := range [][]byte{good[:i], flipped} {
			if _, err := Load(bytes.NewReader(data)); err == nil {
				t.Fatalf("accepted damage at byte %d", i)
			}
		}
	}
}

func FuzzLoad(f *testing.F) {
	good := saved(f, train(f, pets, Options{}))
	f.Add(good[:len(good)-crc32.Size])
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := decode(binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)))
		if err != nil {
			return
		}
		if p := m.Predict("the cat barks"); !(p.Scores[p.Label] > 0) {
			t.Errorf("%v", p)
		}
	})
}

func TestFixedPointLogarithm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Int64Min(1).Draw(t, "x")
		if got, want := ln(x), nat*math.Log(float64(x)); math.Abs(float64(got)-want) > 1.1 {
			t.Fatalf("ln(%d) = %d, want %v", x, got, want)
		}
	})
}

func TestPhraseOverrulesItsWords(t *testing.T) {
	lex, err := readLexicon(fstest.MapFS{
		"lexicon/law.txt":       {Data: []byte("[certain]\ndiritto")},
		"lexicon/non-legal.txt": {Data: []byte("[likely]\ndiritti riservati")},
	})
	if err != nil {
		t.Fatal(err)
	}
	if got := lex.lawWeight("diritti") + lex.lawWeight("diritti riservati"); got != -2*nat {
		t.Errorf("the phrase and its words weigh %d", got)
	}
}

func TestLexiconErrorsNameTheLine(t *testing.T) {
	for _, file := range []string{"\nreato", "\n[sure]", "[hint]\ndella", "[hint]\nalfa beta gamma delta"} {
		_, err := readLexicon(fstest.MapFS{"lexicon/civil.txt": {Data: []byte(file)}})
		if err == nil || !strings.Contains(err.Error(), "civil.txt: line 2") {
			t.Errorf("%q: %v", file, err)
		}
	}
}

func TestRates(t *testing.T) {
	got := summarise([]outcome{
		{"a", "a", 0.95, false}, {"a", "b", 0.55, true},
		{NonLegal, NonLegal, 0.95, false}, {NonLegal, "a", 0.55, false},
	})
	want := &Evaluation{
		Examples: 4, Accuracy: 0.5, MacroF1: (0.5 + 2.0/3) / 2, LegalAccuracy: 0.75, CalibrationError: 0.3,
		Unsure: 1, Labels: []string{"a", "b", NonLegal}, Confusion: [][]int{{1, 1, 0}, {0, 0, 0}, {1, 0, 1}},
	}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Error(diff)
	}
}

// Each document has a word of its own, so only a leak can score above chance.
func TestHeldOutExamplesDoNotLeak(t *testing.T) {
	var examples []Example
	for i := range 40 {
		document := fmt.Sprint("doc", i/4)
		examples = append(examples, Example{
			Text: document, Label: fmt.Sprint(i / 4 % 2), ID: fmt.Sprint(document, "#", i), Source: document,
		})
	}
	if e := train(t, examples, Options{}).Evaluate(examples); e.Accuracy != 1 {
		t.Errorf("on the training set: %v", e)
	}
	if e, err := CrossValidate(t.Context(), examples, 5, Options{}); err != nil || e.Accuracy != 0.5 {
		t.Errorf("in folds: %v, %v", e, err)
	}
	if e, err := LeaveOneSourceOut(t.Context(), examples, Options{}); err != nil || e.Accuracy > 0.5 {
		t.Errorf("by source: %v, %v", e, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := CrossValidate(ctx, examples, 5, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}
