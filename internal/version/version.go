// Package version computes how an act read on a given day, from a stored text and the amendments
// that followed it. Nothing that it computes is kept.
package version

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// A Shelf holds acts and the amendments between them.
type Shelf interface {
	// Text returns a copy of the latest text of an act whose AsOf is not after a day, or else of the
	// earliest. Its error is [ErrNoText] if there is none.
	Text(ctx context.Context, id cite.ID, at act.Date) (*act.Act, error)
	// Changes returns the amendments of an act, those of each amending act in its own order. Where an
	// editor has linked a clause by hand, it leaves out what was detected there.
	Changes(ctx context.Context, target cite.ID) ([]amend.Change, error)
}

// ErrNoText says that an act has not been imported.
var ErrNoText = errors.New("no text of this act has been imported")

// A TooEarlyError gives the first day for which there is a text.
type TooEarlyError struct{ First act.Date }

func (e TooEarlyError) Error() string {
	return fmt.Sprintf("the earliest text that has been imported is that in force from %s", e.First)
}

// Options say which version is wanted.
type Options struct {
	// At is the day. An amendment counts from the day of its entry into force.
	At act.Date
	// Strict applies the rule of Martínez González (2001): where a provision was replaced and a part of
	// it amended later, nothing is applied to it, and the conflict is reported.
	Strict bool
}

// A Version is an act as it read on a day.
type Version struct {
	*act.Act
	At act.Date `json:"at"`
	// Applied are the amendments that turned the stored text into this, in order.
	Applied []amend.Change `json:"applied"`
	// Problems are those that were not applied, and other things that a reader should know.
	Problems []Problem `json:"problems"`
}

// Compose returns a version of an act.
func Compose(ctx context.Context, shelf Shelf, id cite.ID, o Options) (*Version, error) {
	c := &composer{Shelf: shelf, Options: o, sources: map[cite.ID]*source{}}
	text, err := shelf.Text(ctx, id, o.At)
	switch {
	case err != nil:
		return nil, err
	case o.At < text.AsOf:
		return nil, TooEarlyError{text.AsOf}
	}
	return c.compose(ctx, text)
}

type composer struct {
	Shelf
	Options
	// open lists the acts being composed, each for the sake of the one before it.
	open    []cite.ID
	sources map[cite.ID]*source
}

func (c *composer) compose(ctx context.Context, text *act.Act) (*Version, error) {
	c.open = append(c.open, text.ID)
	defer func() { c.open = c.open[:len(c.open)-1] }()
	v := &Version{Act: text, At: c.At, Applied: []amend.Change{}, Problems: []Problem{}}
	changes, err := c.changes(ctx, v)
	if err != nil {
		return nil, fmt.Errorf("reading the amendments of %s: %w", text.ID, err)
	}
	slices.SortStableFunc(changes, inOrderOfForce)
	if c.Strict {
		changes = v.withoutConflicts(changes)
	}
	e := newEditor(text, "")
	for _, change := range changes {
		if e.by != change.Act {
			e.finish()
			e = newEditor(text, change.Act)
		}
		v.apply(e, change)
	}
	e.finish()
	return v, context.Cause(ctx)
}

// inOrderOfForce breaks a tie by the acts' years and numbers.
func inOrderOfForce(a, b amend.Change) int {
	if a.Date != b.Date || a.Act == b.Act {
		return cmp.Compare(a.Date, b.Date)
	}
	return cmp.Or(slices.Compare(serial(a.Act), serial(b.Act)), cmp.Compare(a.Act, b.Act))
}

var yearAndNumber = regexp.MustCompile(`:(\d{4})[-\d]*;(\d+)`)

func serial(id cite.ID) []int {
	m := yearAndNumber.FindStringSubmatch(string(id))
	if m == nil {
		return nil
	}
	year, _ := strconv.Atoi(m[1])   // digits
	number, _ := strconv.Atoi(m[2]) // digits
	return []int{year, number}
}

func (v *Version) apply(e *editor, c amend.Change) {
	if c.Op == amend.Unknown {
		v.report(NotUnderstood, c)
		return
	}
	// Each of several provisions has its own words, which may be there or not.
	parts := []amend.Change{c}
	if len(c.Paths) > 1 && (c.Op != amend.Replace || c.Words.Text != "") {
		parts = nil
		for i := range c.Paths {
			parts = append(parts, c)
			parts[i].Paths = c.Paths[i : i+1]
		}
	}
	for _, part := range parts {
		if fault := e.apply(part); fault != "" {
			v.report(fault, part)
			continue
		}
		if v.noteTie(part); v.At < part.AppliesFrom {
			v.report(AppliesLater, part)
		}
		v.Applied = append(v.Applied, part)
	}
}

// noteTie warns if another act has amended the same provision on the same day.
func (v *Version) noteTie(c amend.Change) {
	for _, other := range slices.Backward(v.Applied) {
		if other.Date != c.Date {
			return
		}
		a, b := c.Paths[0].In(""), other.Paths[0].In("")
		if other.Act != c.Act && (slices.Contains(a.Lineage(), b) || slices.Contains(b.Lineage(), a)) {
			v.Problems = append(v.Problems, Problem{Kind: Tie, Change: c, Other: &other})
			return
		}
	}
}
