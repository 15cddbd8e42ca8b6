package review

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/dottrina/dottrina/classify"
)

const folds = 5

// A Trial compares the model in use with a retrained one, on pages that neither has learnt from.
type Trial struct {
	// Lessons counts the decisions learnt from, and Sites the sites that they are from.
	Lessons int `json:"lessons"`
	Sites   int `json:"sites"`
	// ByPage holds out pages, and so foretells new pages of the same sites. BySite holds out whole sites,
	// and so foretells other sites; it is nil if there is only one.
	ByPage Comparison  `json:"byPage"`
	BySite *Comparison `json:"bySite,omitempty"`
}

// A Comparison counts the pages tested, and those that got the editor's label before and after.
type Comparison struct {
	Pages  int `json:"pages"`
	Before int `json:"before"`
	After  int `json:"after"`
	// Mended counts those that only the new model gets right, and Spoilt those that only the old one does.
	Mended int `json:"mended"`
	Spoilt int `json:"spoilt"`
}

// An Accuracy is a percentage, with its 95% confidence interval.
type Accuracy struct{ Percent, Low, High int }

// Accuracy is that of getting so many of the pages right. The interval is Wilson's.
func (c Comparison) Accuracy(right int) Accuracy {
	if c.Pages == 0 {
		return Accuracy{High: 100}
	}
	const z = 1.96
	n := float64(c.Pages)
	p, scale := float64(right)/n, 1+z*z/n
	centre, margin := (p+z*z/(2*n))/scale, z*math.Sqrt(p*(1-p)/n+z*z/(4*n*n))/scale
	percent := func(x float64) int { return int(math.Round(100 * x)) }
	return Accuracy{percent(p), percent(centre - margin), percent(centre + margin)}
}

// A Finding is what a comparison shows.
type Finding string

// The findings.
const (
	Better   Finding = "better"
	Worse    Finding = "worse"
	Unproven Finding = "unproven"
)

// Finding is [Unproven] if chance would part the models so far one time in twenty (McNemar's exact test).
func (c Comparison) Finding() Finding {
	n, chance := float64(c.Mended+c.Spoilt), 0.0
	logTerm := -n * math.Ln2
	for k := range min(c.Mended, c.Spoilt) + 1 {
		chance += 2 * math.Exp(logTerm)
		logTerm += math.Log((n - float64(k)) / float64(k+1))
	}
	switch {
	case chance >= 0.05:
		return Unproven
	case c.Mended > c.Spoilt:
		return Better
	}
	return Worse
}

func try(ctx context.Context, base *classify.Model, lessons []lesson) (t Trial, err error) {
	if len(lessons) < 2 {
		return t, ErrTooFew
	}
	t.Lessons, t.Sites = len(lessons), len(countBySite(lessons))
	lessons = lessons[:min(len(lessons), maxTried)]
	pages, sizes := map[string]int{}, countBySite(lessons)
	// In order of label, so that each is spread over the folds.
	for i, l := range slices.SortedFunc(slices.Values(lessons), func(a, b lesson) int {
		return cmp.Or(cmp.Compare(a.Label, b.Label), cmp.Compare(a.Text, b.Text))
	}) {
		pages[l.Text] = i % folds
	}
	t.ByPage, err = compare(ctx, base, lessons, func(l lesson) int { return pages[l.Text] })
	if err != nil || len(sizes) < 2 {
		return t, err
	}
	sites := deal(sizes)
	bySite, err := compare(ctx, base, lessons, func(l lesson) int { return sites[l.Source] })
	t.BySite = &bySite
	return t, err
}

func countBySite(lessons []lesson) map[string]int {
	sizes := map[string]int{}
	for _, l := range lessons {
		sizes[l.Source]++
	}
	return sizes
}

// deal gives each site a fold: the largest first, to the fold with the fewest pages.
func deal(sizes map[string]int) map[string]int {
	dealt, filled := map[string]int{}, make([]int, folds)
	for _, site := range slices.SortedFunc(maps.Keys(sizes), func(a, b string) int {
		return cmp.Or(cmp.Compare(sizes[b], sizes[a]), cmp.Compare(a, b))
	}) {
		dealt[site] = slices.Index(filled, slices.Min(filled))
		filled[dealt[site]] += sizes[site]
	}
	return dealt
}

// compare tests each fold on two models made without it. The model in use is made again too, since it
// would be flattered by the pages that it has learnt.
func compare(
	ctx context.Context, base *classify.Model, lessons []lesson, foldOf func(lesson) int,
) (c Comparison, _ error) {
	labels := base.Labels()
	for fold := range folds {
		if err := context.Cause(ctx); err != nil {
			return c, err
		}
		// No model can give a label that it lacks, such as the branch "other".
		held := examplesOf(lessons, func(l lesson) bool {
			return foldOf(l) == fold && slices.Contains(labels, l.Label)
		})
		if held == nil {
			continue
		}
		before := base.Refine(examplesOf(lessons, func(l lesson) bool { return foldOf(l) != fold && l.learnt }))
		after := base.Refine(examplesOf(lessons, func(l lesson) bool { return foldOf(l) != fold }))
		for _, e := range held {
			c.note(before.Predict(e.Text).Likeliest() == e.Label, after.Predict(e.Text).Likeliest() == e.Label)
		}
	}
	return c, nil
}

func (c *Comparison) note(rightBefore, rightAfter bool) {
	c.Pages++
	switch {
	case rightBefore && rightAfter:
		c.Before++
		c.After++
	case rightBefore:
		c.Before++
		c.Spoilt++
	case rightAfter:
		c.After++
		c.Mended++
	}
}
