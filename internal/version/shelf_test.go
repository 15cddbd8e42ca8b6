package version

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/structure"
)

// A shelf is in memory, with one text of each act.
type shelf struct {
	acts    map[cite.ID]*act.Act
	changes []amend.Change
}

func (s *shelf) Text(_ context.Context, id cite.ID, _ act.Date) (*act.Act, error) {
	if s.acts[id] == nil {
		return nil, ErrNoText
	}
	a := *s.acts[id]
	a.Body = a.Body.Clone()
	return &a, nil
}

func (s *shelf) Changes(_ context.Context, target cite.ID) ([]amend.Change, error) {
	return slices.DeleteFunc(slices.Clone(s.changes), func(c amend.Change) bool { return c.Target != target }), nil
}

func (s *shelf) put(a *act.Act) {
	if s.acts == nil {
		s.acts = map[cite.ID]*act.Act{}
	}
	s.acts[a.ID], s.changes = a, append(s.changes, amend.Detect(a)...)
}

// enact shelves a text as an act in force from a day.
func (s *shelf) enact(t testing.TB, id cite.ID, day act.Date, text string) {
	t.Helper()
	s.put(readAct(t, id, day, text))
}

func readAct(t testing.TB, id cite.ID, day act.Date, text string) *act.Act {
	t.Helper()
	a, err := structure.Read([]byte(text), structure.Options{})
	if err != nil {
		t.Fatalf("%s: %v", id, err)
	}
	a.ID, a.InForce, a.AsOf = id, day, day
	return a
}

func (s *shelf) version(t testing.TB, id cite.ID, o Options) *Version {
	t.Helper()
	v, err := Compose(t.Context(), s, id, o)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func problemKinds(v *Version) string {
	var kinds []string
	for _, p := range v.Problems {
		kinds = append(kinds, string(p.Kind))
	}
	return strings.Join(kinds, " ")
}
