package inference

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/record"
)

// A world is the plain facts, asserted or in the catalogue, for the length of one query.
type world struct {
	view
	// declarations are the facts about schemas, but for the thesauri.
	declarations        []fact.Fact
	classes, properties hierarchy
	// bounds holds the domains and the ranges.
	bounds   map[fact.Predicate][]store.Row
	asserted map[fact.Predicate]*shelf
	related  *shelf
	// read keeps the facts of the latest records and issues, which the goals of a join ask for in turn.
	read map[string][]fact.Fact
}

func (b Base) open(ctx context.Context) (*world, error) {
	thesauri, thesauriErr := b.Thesauri.Current(ctx)
	schemas, schemasErr := b.Store.SchemaAssertions(ctx)
	w := &world{
		view:    view{b.Store, thesauri},
		classes: newHierarchy(thesauri), properties: newHierarchy(new(thesaurus.Set)),
		bounds: map[fact.Predicate][]store.Row{}, asserted: map[fact.Predicate]*shelf{},
		read: map[string][]fact.Fact{},
	}
	w.related = partShelf(ctx, w.view)
	for _, p := range []fact.Predicate{fact.DescCl, fact.DescPr, fact.DescOf, fact.PartOf} {
		w.asserted[p] = assertionShelf(ctx, b.Store, p)
	}
	w.declarations = slices.AppendSeq(schemas, dublinCore())
	for _, f := range w.declarations {
		switch s, a, b := f.Args[0], f.Args[1], f.Args[2]; f.Predicate {
		case fact.SchCl:
			w.classes.declare(s, a)
		case fact.SchPr:
			w.properties.declare(s, a)
		case fact.IsaCl:
			w.classes.put(s, a, b)
		case fact.IsaPr:
			w.properties.put(s, a, b)
		default:
			w.properties.declare(s, a)
			w.classes.declare(s, b)
			w.bounds[f.Predicate] = append(w.bounds[f.Predicate], f.Args)
		}
	}
	return w, errors.Join(thesauriErr, schemasErr)
}

// tables returns those that the rules name.
func (w *world) tables(ctx context.Context) map[string]store.Table {
	plain := func(p fact.Predicate) store.Table {
		return func(pattern store.Row) iter.Seq2[store.Row, error] { return w.plain(ctx, p.Of(pattern[:]...)) }
	}
	return map[string]store.Table{
		"classes": w.classes.closure, "properties": w.properties.closure,
		"domain": w.bounding(fact.Dom), "range": w.bounding(fact.Ran),
		"classed": plain(fact.DescCl), "says": plain(fact.DescPr), "describes": plain(fact.DescOf),
		"part":   plain(fact.PartOf),
		"within": func(pattern store.Row) iter.Seq2[store.Row, error] { return w.within(ctx, pattern) },
	}
}

func (w *world) bounding(p fact.Predicate) store.Table {
	return func(pattern store.Row) iter.Seq2[store.Row, error] {
		return func(yield func(store.Row, error) bool) {
			for _, row := range w.bounds[p] {
				if fits(row, pattern) && !yield(row, nil) {
					return
				}
			}
		}
	}
}

// within is the table (part, whole) of each thing with itself and with all that holds it, at any
// depth. One of the two must be known.
func (w *world) within(ctx context.Context, pattern store.Row) iter.Seq2[store.Row, error] {
	known, sought := 0, 1
	if pattern[0] == "" {
		known, sought = 1, 0
	}
	return func(yield func(store.Row, error) bool) {
		reached, seen := []fact.Term{pattern[known]}, map[fact.Term]bool{pattern[known]: true}
		for i := 0; i < len(reached); i++ {
			row, step := pattern, fact.PartOf.Of()
			row[sought], step.Args[known] = reached[i], reached[i]
			if fits(row, pattern) && (!yield(row, nil) || row == pattern) {
				return
			}
			for next, err := range w.plain(ctx, step) {
				if err != nil {
					yield(next, err)
					return
				}
				if !seen[next[sought]] {
					reached, seen[next[sought]] = append(reached, next[sought]), true
				}
			}
		}
	}
}

// plain yields the facts like a pattern, with no inference.
func (w *world) plain(ctx context.Context, like fact.Fact) iter.Seq2[store.Row, error] {
	return func(yield func(store.Row, error) bool) {
		give := func(facts []fact.Fact, err error) bool {
			if err = cmp.Or(err, ctx.Err()); err != nil {
				yield(store.Row{}, err)
				return false
			}
			for _, f := range facts {
				if f.Predicate == like.Predicate && fits(f.Args, like.Args) && !yield(f.Args, nil) {
					return false
				}
			}
			return true
		}
		if give(w.asserted[like.Predicate].get(like)) {
			w.inCatalogue(ctx, like, give)
		}
	}
}

// inCatalogue gives the facts of each record that may have some like a pattern.
func (w *world) inCatalogue(ctx context.Context, like fact.Fact, give func([]fact.Fact, error) bool) {
	isPart := like.Predicate == fact.PartOf
	named := like.Args[0]
	if named == "" && (isPart || like.Predicate == fact.DescOf) {
		named = like.Args[1]
	}
	name := strings.TrimPrefix(string(named), DescriptionPrefix)
	switch {
	case named != "" && w.kindOf(named) == "":
	case strings.HasPrefix(name, IssuePrefix):
		give(w.issueFacts(ctx, fact.Term(name)))
	case isPart && named != like.Args[0]: // a record's own facts name none of its parts
		give(w.related.get(like))
	case named != "":
		if give(w.recordFacts(ctx, name)) && isPart {
			give(w.related.get(like))
		}
	case isPart:
		if give(w.related.get(like)) {
			w.each(w.store.Mentioning(ctx, classMention+string(Issue)), give)
		}
	default:
		for _, records := range w.candidates(ctx, like) {
			if !w.each(records, give) {
				return
			}
		}
	}
}

// candidates finds records by the value, property or class in a pattern. With none, all are candidates.
func (w *world) candidates(ctx context.Context, like fact.Fact) (all []iter.Seq2[*record.Record, error]) {
	schema, name := like.Args[1], like.Args[2]
	inDC := schema == "" || schema == DC
	switch {
	case like.Predicate == fact.DescPr && (!inDC || name != "" && !record.Term(name).Valid()):
	case like.Predicate == fact.DescPr && like.Args[3] != "":
		all = append(all, w.store.Mentioning(ctx, w.mention(like.Args[3])))
	case like.Predicate == fact.DescPr && name != "":
		all = append(all, w.store.Mentioning(ctx, propertyMention+string(name)))
	case like.Predicate == fact.DescCl && name != "":
		for _, value := range w.classMentions(schema, name) {
			all = append(all, w.store.Mentioning(ctx, value))
		}
	case like.Predicate != fact.DescCl || inDC || w.thesauri.Thesaurus(string(schema)) != nil:
		all = append(all, w.store.Live(ctx))
	}
	return all
}

func (w *world) each(records iter.Seq2[*record.Record, error], give func([]fact.Fact, error) bool) bool {
	for r, err := range records {
		if err != nil {
			return give(nil, err)
		}
		if !give(w.remember(r), nil) {
			return false
		}
	}
	return true
}

func (w *world) recordFacts(ctx context.Context, id string) ([]fact.Fact, error) {
	if facts, ok := w.read[id]; ok {
		return facts, nil
	}
	r, err := w.store.Description(ctx, id)
	switch {
	case errors.Is(err, record.ErrNotFound), r.Deleted:
		return nil, nil
	case err != nil:
		return nil, err
	}
	return w.remember(&r), nil
}

// issueFacts gathers those of an issue. Each of its articles has its description, and its own part in it.
func (w *world) issueFacts(ctx context.Context, issue fact.Term) (facts []fact.Fact, _ error) {
	if facts, ok := w.read[string(issue)]; ok {
		return facts, nil
	}
	for r, err := range w.store.Mentioning(ctx, string(issue)) {
		if err != nil {
			return nil, err
		}
		isFirst := facts == nil
		for _, f := range w.remember(r) {
			if f.Predicate == fact.PartOf && f.Args[1] == issue || isFirst && f.Args[0] == DescriptionPrefix+issue {
				facts = append(facts, f)
			}
		}
	}
	w.read[string(issue)] = facts
	return facts, nil
}

func (w *world) remember(r *record.Record) []fact.Fact {
	const most = 5000
	if len(w.read) >= most {
		clear(w.read)
	}
	if w.read[r.ID] == nil {
		w.read[r.ID] = w.factsOf(r)
	}
	return w.read[r.ID]
}
