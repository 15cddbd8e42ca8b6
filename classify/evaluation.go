package classify

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
)

// An Evaluation compares predictions with the right labels. Its rates are in [0,1].
type Evaluation struct {
	Examples int     `json:"examples"`
	Accuracy float64 `json:"accuracy"`
	// MacroF1 is the mean F1 of the labels that the examples have.
	MacroF1 float64 `json:"macroF1"`
	// LegalAccuracy counts only the mistakes between [NonLegal] and any other label.
	LegalAccuracy float64 `json:"legalAccuracy"`
	// CalibrationError is the mean gap between the top score and how often it proves right, over
	// ten bands of scores.
	CalibrationError float64 `json:"calibrationError"`
	// Unsure counts the predictions that were unsure. The rates take them at their best label.
	Unsure int `json:"unsure"`
	// Labels names the rows and columns of Confusion.
	Labels []string `json:"labels"`
	// Confusion[i][j] counts the examples of label i that were given label j.
	Confusion [][]int `json:"confusion"`
}

// Evaluate tests the model on examples. Those that it was trained on flatter it.
func (m *Model) Evaluate(examples []Example) *Evaluation { return summarise(m.test(examples)) }

type outcome struct {
	want, got string
	score     float64
	unsure    bool
}

func (m *Model) test(examples []Example) []outcome {
	outcomes := make([]outcome, len(examples))
	for i, e := range examples {
		outcomes[i] = outcomeOf(e, m.Predict(e.Text))
	}
	return outcomes
}

func outcomeOf(e Example, p Prediction) outcome {
	return outcome{e.Label, p.Label, p.Scores[p.Label], p.Unsure}
}

func summarise(outcomes []outcome) *Evaluation {
	seen := map[string]bool{}
	for _, o := range outcomes {
		seen[o.want], seen[o.got] = true, true
	}
	e := &Evaluation{Examples: len(outcomes), Labels: slices.Sorted(maps.Keys(seen))}
	for range e.Labels {
		e.Confusion = append(e.Confusion, make([]int, len(e.Labels)))
	}
	var (
		right, sameSide int
		gaps            [10]float64
	)
	for _, o := range outcomes {
		e.Confusion[slices.Index(e.Labels, o.want)][slices.Index(e.Labels, o.got)]++
		gap := &gaps[min(int(o.score*10), 9)]
		*gap += o.score
		if o.want == o.got {
			right++
			*gap--
		}
		if o.unsure {
			e.Unsure++
		}
		if (o.want == NonLegal) == (o.got == NonLegal) {
			sameSide++
		}
	}
	n := float64(max(len(outcomes), 1))
	e.Accuracy, e.LegalAccuracy = float64(right)/n, float64(sameSide)/n
	for _, gap := range gaps {
		e.CalibrationError += math.Abs(gap) / n
	}
	var sum, present float64
	for i := range e.Labels {
		if f1, examples := e.f1(i); examples > 0 {
			sum, present = sum+f1, present+1
		}
	}
	e.MacroF1 = sum / max(present, 1)
	return e
}

func (e *Evaluation) f1(label int) (f1 float64, examples int) {
	predicted := 0
	for i := range e.Labels {
		examples += e.Confusion[label][i]
		predicted += e.Confusion[i][label]
	}
	return 2 * float64(e.Confusion[label][label]) / float64(examples+predicted), examples
}

// String sets out the rates and the confusion matrix for a reader.
func (e *Evaluation) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%d examples: accuracy %.1f%%, macro-F1 %.1f%%", e.Examples, 100*e.Accuracy, 100*e.MacroF1)
	if slices.Contains(e.Labels, NonLegal) {
		fmt.Fprintf(&b, ", legal or not %.1f%%", 100*e.LegalAccuracy)
	}
	fmt.Fprintf(&b, ", calibration error %.1f%%, %d unsure\n\n", 100*e.CalibrationError, e.Unsure)

	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(table, "right label \\ predicted\t\t")
	for i := range e.Labels {
		fmt.Fprintf(table, "(%d)\t", i+1)
	}
	fmt.Fprint(table, "F1\t\n")
	for i, label := range e.Labels {
		fmt.Fprintf(table, "%s\t(%d)\t", label, i+1)
		for _, n := range e.Confusion[i] {
			fmt.Fprintf(table, "%d\t", n)
		}
		f1, _ := e.f1(i)
		fmt.Fprintf(table, "%.1f%%\t\n", 100*f1)
	}
	_ = table.Flush() // a strings.Builder takes every write
	return b.String()
}
