package classify

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/dottrina/dottrina/record"
)

// confident is the probability of law at which a record with no class number is kept.
const confident = 0.9

func lawOf(text string) float64 { return 1 - Default().Predict(text).Scores[NonLegal] }

func TestDefaultKnowsTheBranches(t *testing.T) {
	want := []string{NonLegal}
	for _, b := range record.Branches() {
		if b != record.OtherLaw {
			want = append(want, string(b))
		}
	}
	slices.Sort(want)
	if diff := cmp.Diff(want, Default().Labels()); diff != "" {
		t.Error(diff)
	}
	if len(defaultModel) >= 3_000_000 {
		t.Errorf("the embedded model has %d bytes", len(defaultModel))
	}
}

func TestTitles(t *testing.T) {
	data, err := os.ReadFile("testdata/titles.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		label, title, _ := strings.Cut(line, ": ")
		got, law := Default().Predict(title).Label, lawOf(title)
		if (law >= confident) != (label != NonLegal) || label != NonLegal && got != label {
			t.Errorf("%q: %s, and law with probability %.2f; want %s", title, got, law, label)
		}
	}
}

func TestNoEvidenceIsNotLaw(t *testing.T) {
	for _, text := range []string{"", "di e la", "\xff\x00", strings.Repeat("zxqv ", 5000)} {
		if p := Default().Predict(text); p.Label != NonLegal || p.Scores[NonLegal] < 0.8 {
			t.Errorf("%.20q: %v", text, p)
		}
	}
}

func TestScoresAreGraded(t *testing.T) {
	previous := 0.0
	for _, anchor := range []string{
		"ricette di cucina", "altre pagine", "il regolamento", "la sentenza del tribunale",
		"nota alla sentenza del tribunale sul risarcimento",
	} {
		law := lawOf(anchor)
		if law <= previous || law >= 1 {
			t.Errorf("%q is law with probability %v, after %v", anchor, law, previous)
		}
		previous = law
	}
}

func TestSpellingDoesNotMatter(t *testing.T) {
	const text = "La responsabilità dell'ente per il reato"
	want := Default().Predict(text)
	for _, variant := range []string{
		strings.ToUpper(text), norm.NFD.String(text), "Le responsabilita' dell’ente\r\nper i reati",
	} {
		if diff := cmp.Diff(want, Default().Predict(variant)); diff != "" {
			t.Errorf("%q: %s", variant, diff)
		}
	}
}

func TestScoresAreProbabilities(t *testing.T) {
	word := rapid.OneOf(rapid.String(), rapid.SampledFrom(Default().vocabulary.terms))
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(word).Draw(t, "words"), " ") + " "
		p := Default().Predict(strings.Repeat(text, rapid.IntRange(1, 200).Draw(t, "times")))
		sum := 0.0
		for _, score := range p.Scores {
			if sum += score; !(score >= 0 && score <= p.Scores[p.Label]) {
				t.Fatalf("%v", p)
			}
		}
		if math.Abs(sum-1) > 1e-9 {
			t.Fatalf("the scores sum to %v", sum)
		}
	})
}

func TestPredictionsSurviveConcurrentEviction(t *testing.T) {
	const text = "Il ricorso contro l'avviso di accertamento"
	want := Default().Predict(text)
	var wg sync.WaitGroup
	for g := range 4 {
		wg.Go(func() {
			for i := range 2000 {
				Default().Predict("x" + strconv.Itoa(g*2000+i))
				if got := Default().Predict(text); got.Scores[want.Label] != want.Scores[want.Label] {
					t.Errorf("got %v, want %v", got, want)
					return
				}
			}
		})
	}
	wg.Wait()
}

func BenchmarkPredict(b *testing.B) {
	const title = "La responsabilità civile dell'amministratore di società: profili sostanziali " +
		"e processuali dopo la riforma fallimentare"
	m := Default()
	b.Run("15 words", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			m.Predict(title)
		}
	})
	b.Run("15 words never seen", func(b *testing.B) {
		words := strings.Fields(title)
		for b.Loop() {
			for _, word := range words {
				m.vocabulary.slot(word).Store(nil)
			}
			m.Predict(title)
		}
	})
	b.Run("corpus passage", func(b *testing.B) {
		examples := corpus(b)
		for i := 0; b.Loop(); i++ {
			m.Predict(examples[i%len(examples)].Text)
		}
	})
}

func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		if _, err := decode(defaultModel); err != nil {
			b.Fatal(err)
		}
	}
}
