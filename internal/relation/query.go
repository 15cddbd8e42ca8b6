package relation

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/work"
	"github.com/dottrina/dottrina/record"
)

// An End is one end of a relation, as a person names it.
type End struct {
	// Key is what a link to it holds.
	Key string
	// ID is the record's identifier, if it is a record that has arrived.
	ID string
	// Law is set for an act, a provision or a ruling.
	Law cite.ID
}

// Resolve reads a record's identifier, whole or from its source on; an SBN number, ISBN, ISSN, DOI
// or address that a record has or will have; or a citation of law.
func (g *Graph) Resolve(ctx context.Context, name string) (End, error) {
	key := cmp.Or(g.store.RecordKey(name), work.Key(record.Value{Text: name}))
	switch refs := cite.FindTyped(name); {
	case key != "":
	case len(refs) == 1 && len(refs[0].Text) >= len(strings.TrimRight(name, ". ")):
		return End{Key: string(refs[0].ID), Law: refs[0].ID}, nil
	case strings.Contains(name, "://"):
		key = name
	case sbnNumber.MatchString(name):
		key = work.Key(record.Value{Text: name, Scheme: record.SBN})
	case strings.Contains(name, ":"):
		key = "record:" + name
	default:
		return End{}, refuse("unreadable",
			"%q is neither a record's identifier (oai:…, sbn:…, isbn:…, issn:…, doi:…) nor one citation", name)
	}
	switch ids, err := g.store.RecordsWithKey(ctx, key); {
	case err != nil || len(ids) == 0:
		return End{Key: key}, err
	case len(ids) > 1:
		return End{}, refuse("ambiguous", "%s fits %d records; name one of them: %s",
			name, len(ids), strings.Join(ids, " "))
	default:
		return End{Key: g.store.RecordKey(ids[0]), ID: ids[0]}, nil
	}
}

var sbnNumber = regexp.MustCompile(`^(IT\\ICCU\\)?[A-Z][A-Z0-9]{2,3}\\?\d{6,7}$`)

// Of returns the relations of a record or a law, each with that end first, by type.
func (g *Graph) Of(ctx context.Context, end End) ([]store.Relation, error) {
	self := cmp.Or(end.ID, end.Key)
	var asserted []store.Relation
	var err error
	if end.ID != "" {
		asserted, err = g.store.Relations(ctx, end.ID)
	} else {
		asserted, err = g.store.LinksTo(ctx, end.Key)
		asserted = slices.DeleteFunc(asserted, func(r store.Relation) bool {
			return r.To != end.Key && (end.Law == "" || !slices.Contains(cite.ID(r.To).Lineage(), end.Law))
		})
	}
	for i, r := range asserted {
		if d, _ := g.find(r.Type); r.From != self {
			asserted[i] = store.Relation{
				From: r.To, Type: d.inverse().name(), To: r.From, Resolved: true, ByHand: r.ByHand,
			}
		}
	}
	order := func(a, b store.Relation) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
	}
	slices.SortFunc(asserted, order)
	return slices.CompactFunc(asserted, func(a, b store.Relation) bool { return order(a, b) == 0 }), err
}

// Reach returns the records B for which "id TYPE B" holds, nearest first. If the type is
// transitive, it follows the relation as far as it goes.
func (g *Graph) Reach(ctx context.Context, id, typeName string) ([]string, error) {
	d, err := g.direction(typeName)
	if err != nil {
		return nil, err
	}
	reached, seen := []string{id}, map[string]bool{}
	for i := 0; i < len(reached) && (i == 0 || d.has(Transitive)); i++ {
		relations, err := g.Of(ctx, End{ID: reached[i]})
		if err != nil {
			return nil, err
		}
		for _, r := range relations {
			if r.Type == d.name() && r.Resolved && !seen[r.To] {
				reached, seen[r.To] = append(reached, r.To), true
			}
		}
	}
	return reached[1:], nil
}

// List is like [Graph.Of]. Given a type, it keeps to that, and follows it if it is transitive.
func (g *Graph) List(ctx context.Context, end End, typeName string) ([]store.Relation, error) {
	relations, err := g.Of(ctx, end)
	if err != nil || typeName == "" {
		return relations, err
	}
	d, err := g.direction(typeName)
	if err != nil {
		return nil, err
	}
	relations = slices.DeleteFunc(relations, func(r store.Relation) bool { return r.Type != d.name() })
	direct := map[string]bool{}
	for _, r := range relations {
		direct[r.To] = true
	}
	reached, err := g.Reach(ctx, end.ID, typeName)
	for _, id := range reached {
		if !direct[id] {
			relations = append(relations, store.Relation{From: end.ID, Type: d.name(), To: id, Resolved: true})
		}
	}
	return relations, err
}

// Having returns the records A for which "A TYPE id" holds, transitively if the type is so.
func (g *Graph) Having(ctx context.Context, typeName, id string) ([]string, error) {
	d, err := g.direction(typeName)
	if err != nil {
		return nil, err
	}
	return g.Reach(ctx, id, d.inverse().name())
}

// Label is the Italian heading for the records that a record has a relation to.
func (g *Graph) Label(typeName string) string {
	d, _ := g.find(typeName)
	return d.label()
}
