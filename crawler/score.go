package crawler

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/classify"
)

// relevance is the probability of the wanted labels together.
func (c Crawler) relevance(p classify.Prediction) float64 {
	sum := 0.0
	// In a fixed order, or rounding would order equal links differently at each run.
	for _, label := range slices.Sorted(maps.Keys(p.Scores)) {
		if c.wants(label) {
			sum += p.Scores[label]
		}
	}
	return sum
}

func (c Crawler) wants(label string) bool {
	if len(c.Focus) > 0 {
		return slices.Contains(c.Focus, label)
	}
	return label != "" && label != classify.NonLegal
}

// checkFocus catches a mistyped label, which would otherwise cost a whole crawl that finds nothing.
func (c Crawler) checkFocus() error {
	if len(c.Focus) == 0 {
		return nil
	}
	known := slices.Sorted(maps.Keys(c.Classifier.Predict("").Scores))
	for _, label := range c.Focus {
		if len(known) > 0 && !slices.Contains(known, label) {
			return fmt.Errorf("cannot focus on %q: the model's labels are %s", label, strings.Join(known, ", "))
		}
	}
	return nil
}
