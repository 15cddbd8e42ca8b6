package classify

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// invent returns a text in which one word in three comes from the topic's own.
func invent(r *rand.Rand, topic string, words int) string {
	var b strings.Builder
	for range words {
		if r.IntN(3) == 0 {
			fmt.Fprintf(&b, "%s%c ", topic, 'a'+r.IntN(20))
		} else {
			fmt.Fprintf(&b, "w%c%c ", 'a'+r.IntN(26), 'a'+r.IntN(26))
		}
	}
	return b.String()
}

func TestLeaveOneOutEqualsRetraining(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 2))
	examples := []Example{{Label: "labour", Text: "il solo sciopero", Source: "c"}}
	for i := range 9 {
		label := []string{"civil", "criminal", NonLegal}[i%3]
		examples = append(examples, Example{
			Label: label, Source: string(rune('a' + i%2)), Text: "la legge è del " + invent(r, label[:3], 30),
		})
	}
	for _, opts := range []Options{{}, {Paper: true}} {
		got, err := leaveOneOut(t.Context(), examples, opts)
		if err != nil {
			t.Fatal(err)
		}
		for i, e := range examples {
			others := slices.Delete(slices.Clone(examples), i, i+1)
			want := outcomeOf(e, train(t, others, opts).Predict(e.Text))
			if got[i].got != want.got || math.Abs(got[i].score-want.score) > 1e-12 {
				t.Errorf("%+v, example %d: got %v, and %v by retraining", opts, i, got[i], want)
			}
		}
	}
}

func TestLabelsOfVeryUnequalSize(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(3, 4))
	draw := func() (examples []Example) {
		for i := range 300 {
			label := "common"
			if i%30 == 0 {
				label = "rare"
			}
			examples = append(examples, Example{Label: label, Text: invent(r, label[:2], 10+r.IntN(50))})
		}
		return examples
	}
	if e := train(t, draw(), Options{}).Evaluate(draw()); e.MacroF1 < 0.9 || e.CalibrationError > 0.03 {
		t.Error(e)
	}
}

func TestPaperMethodByHand(t *testing.T) {
	m := train(t, []Example{
		{Label: "x", Text: "il il il reato reato reato reato"}, {Label: "y", Text: "reati"}, {Label: "y", Text: "IL"},
	}, Options{Paper: true})
	// x has the vector (3/5, 4/5, 0) and y the sum (1, 0, 1); the text is (1, 1, 0)/√2.
	x := math.Pow(0.61/1.43*0.81/1.43, 1/math.Sqrt2) / 3
	y := math.Pow(1.01/2.03*0.01/2.03, 1/math.Sqrt2) * 2 / 3
	if got, want := m.Predict("Il reato").Scores["x"], x/(x+y); math.Abs(got-want) > 0.002 {
		t.Errorf("got %v, want %v", got, want)
	}
}
