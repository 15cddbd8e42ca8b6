package inference_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/inferencetest"
	"github.com/dottrina/dottrina/internal/subject"
	"github.com/dottrina/dottrina/record"
)

func TestServiceBuildsTheIndexOnDemand(t *testing.T) {
	s, q := inference.NewService(inferencetest.NewCatalogue(t)), parse(t, "DescPr(?d, dc, creator, Joe)")
	s.SetBacklog(0)
	leftAfterCatchingUp := func() int {
		must(t, s.CatchUp(t.Context()))
		left, err := s.Store.Unmentioned(t.Context())
		must(t, err)
		return left
	}
	if left := leftAfterCatchingUp(); left != 4 {
		t.Errorf("before any query, %d records are left", left)
	}
	if _, err := s.Ask(t.Context(), q, inference.Limits{}); !errors.Is(err, inference.PreparingError(4)) {
		t.Errorf("the first query: %v", err)
	}
	must(t, s.CatchUp(t.Context()))
	if a, err := s.Ask(t.Context(), q, inference.Limits{Time: patience}); len(a.Rows) != 2 {
		t.Errorf("the second query: %v, %v", a, err)
	}
	s = inference.NewService(s.Base)
	inferencetest.Publish(t, s.Base, inferencetest.Described("3", record.TypeBook, "creator=Joe"))
	if left := leftAfterCatchingUp(); left != 0 {
		t.Errorf("after a restart, %d records are left", left)
	}
}

func TestServiceHasFewTurns(t *testing.T) {
	s := inference.NewService(inferencetest.NewBase(t, ""))
	s.TakeEveryTurn()
	if _, err := s.Ask(t.Context(), parse(t, "PartOf(a, b)"), inference.Limits{}); !errors.Is(err, inference.ErrBusy) {
		t.Error(err)
	}
}

func TestUnknownNames(t *testing.T) {
	q := parse(t, "ClInst(?x, zoo, cane), ClInst(?x, zoo, gatto), PrInst(?x, dc, autore, Joe), ClInst(?x, farm, cow)")
	a, err := inferencetest.NewCatalogue(t).Ask(t.Context(), q, inference.Limits{Time: patience})
	if !slices.Equal(a.Unknown, []fact.Term{"gatto", "autore", "farm"}) {
		t.Errorf("%v, %v", a.Unknown, err)
	}
}

func TestAssertingAConceptByName(t *testing.T) {
	b := inferencetest.NewBase(t, "DescOf(d, x); DescCl(d, zoo, cane)")
	want(t, b, "ClInst(x, zoo, ?c)", "[dog][mammal]")
	if n, _, err := b.Assert(t.Context(), []fact.Fact{fact.DescCl.Of("d", "zoo", "cane")}, nil); n != 1 {
		t.Errorf("%d retracted: %v", n, err)
	}
}

func TestRecordsAreFoundBySubjectWhateverTheIndexHas(t *testing.T) {
	s, dogs := inference.NewService(inferencetest.NewCatalogue(t)), subject.OfLabel("cane", "it")
	wantRead := func(want ...string) {
		t.Helper()
		var got []string
		for r, err := range s.WithSubjects(t.Context(), []subject.Key{dogs, dogs}) {
			must(t, err)
			got = append(got, r.Provenance[0].Identifier)
		}
		if !slices.Equal(got, want) {
			t.Errorf("read %v, want %v", got, want)
		}
	}
	wantRead("1", "2", "c", "v")
	must(t, s.CatchUp(t.Context()))
	wantRead("1")
	inferencetest.Publish(t, s.Base, inferencetest.Described("3", record.TypeBook, "subject=Cane"))
	wantRead("1", "3")
}
