package inference

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/record"
)

func TestServiceBuildsTheIndexOnDemand(t *testing.T) {
	s, q := NewService(newCatalogue(t)), parse(t, "DescPr(?d, dc, creator, Joe)")
	s.backlog = 0
	leftAfterCatchingUp := func() int {
		must(t, s.catchUp(t.Context()))
		left, err := s.Store.Unmentioned(t.Context())
		must(t, err)
		return left
	}
	if left := leftAfterCatchingUp(); left != 4 {
		t.Errorf("before any query, %d records are left", left)
	}
	if _, err := s.Ask(t.Context(), q, Limits{}); !errors.Is(err, PreparingError(4)) {
		t.Errorf("the first query: %v", err)
	}
	must(t, s.catchUp(t.Context()))
	if a, err := s.Ask(t.Context(), q, Limits{Time: patience}); len(a.Rows) != 2 {
		t.Errorf("the second query: %v, %v", a, err)
	}
	s = NewService(s.Base)
	publish(t, s.Base, described("3", record.TypeBook, "creator=Joe"))
	if left := leftAfterCatchingUp(); left != 0 {
		t.Errorf("after a restart, %d records are left", left)
	}
}

func TestServiceHasFewTurns(t *testing.T) {
	s := NewService(newBase(t, ""))
	s.patience = time.Millisecond
	for range cap(s.turns) {
		s.turns <- struct{}{}
	}
	if _, err := s.Ask(t.Context(), parse(t, "PartOf(a, b)"), Limits{}); !errors.Is(err, ErrBusy) {
		t.Error(err)
	}
}

func TestUnknownNames(t *testing.T) {
	q := parse(t, "ClInst(?x, zoo, cane), ClInst(?x, zoo, gatto), PrInst(?x, dc, autore, Joe), ClInst(?x, farm, cow)")
	a, err := newCatalogue(t).Ask(t.Context(), q, Limits{Time: patience})
	if !slices.Equal(a.Unknown, []fact.Term{"gatto", "autore", "farm"}) {
		t.Errorf("%v, %v", a.Unknown, err)
	}
}

func TestAssertingAConceptByName(t *testing.T) {
	b := newBase(t, "DescOf(d, x); DescCl(d, zoo, cane)")
	want(t, b, "ClInst(x, zoo, ?c)", "[dog][mammal]")
	if n, _, err := b.Assert(t.Context(), []fact.Fact{fact.DescCl.Of("d", "zoo", "cane")}, nil); n != 1 {
		t.Errorf("%d retracted: %v", n, err)
	}
}
