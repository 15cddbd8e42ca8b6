// Package relation gives meaning to the links between records: their types, the inverse of each,
// and the rules that a link of each type must keep.
package relation

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A Type is a pair of relations, each the inverse of the other. A symmetric one is its own inverse.
type Type struct {
	Name         string `json:"name"         toml:"name"`
	Inverse      string `json:"inverse"      toml:"inverse"`
	Label        string `json:"label"        toml:"label"`
	InverseLabel string `json:"inverseLabel" toml:"inverse_label"`
	// Rules hold in the direction of Name. See types.toml.
	Rules []Rule `json:"rules" toml:"rules"`
}

func (t Type) has(r Rule) bool { return slices.Contains(t.Rules, r) }

//go:embed types.toml
var typesFile []byte

var builtin = sync.OnceValues(func() ([]Type, error) {
	var file struct{ Type []Type }
	err := toml.Unmarshal(typesFile, &file)
	return file.Type, err
})

// IsBuiltin reports whether a type comes with the program, and so cannot be changed.
func (t Type) IsBuiltin() bool {
	own, _ := builtin() // [Open] reports a fault
	return slices.ContainsFunc(own, func(b Type) bool { return b.Name == t.Name })
}

// A Graph is the relations of one store, under the types that it had when it was opened.
type Graph struct {
	store *store.Store
	types []Type
}

// Open returns the graph of a store. See [Graph.Update].
func Open(ctx context.Context, st *store.Store) (*Graph, error) {
	types, err := builtin()
	if err != nil {
		return nil, fmt.Errorf("reading the built-in relation types: %w", err)
	}
	g := &Graph{st, slices.Clone(types)}
	definitions, err := st.RelationTypes(ctx)
	for i := 0; i < len(definitions) && err == nil; i++ {
		g.types = append(g.types, Type{})
		err = json.Unmarshal([]byte(definitions[i]), &g.types[len(g.types)-1])
	}
	if err != nil {
		return nil, fmt.Errorf("reading the relation types: %w", err)
	}
	return g, nil
}

// Update brings the graph up to date with the records.
func (g *Graph) Update(ctx context.Context) error { return g.store.UpdateLinks(ctx, rules{g}) }

// Types lists the types, the built-in ones first.
func (g *Graph) Types() []Type { return slices.Clone(g.types) }

// A direction is one of the two names of a type.
type direction struct {
	Type
	backward bool
}

func (d direction) name() string {
	if d.backward {
		return d.Inverse
	}
	return d.Name
}

func (d direction) label() string {
	if d.backward {
		return d.InverseLabel
	}
	return d.Label
}

func (d direction) inverse() direction { return direction{d.Type, !d.backward && d.Name != d.Inverse} }

// find looks a name up, in any case.
func (g *Graph) find(name string) (direction, bool) {
	for _, t := range g.types {
		if forward := strings.EqualFold(name, t.Name); forward || strings.EqualFold(name, t.Inverse) {
			return direction{t, !forward}, true
		}
	}
	return direction{}, false
}

// An UnknownTypeError names a type that is not defined.
type UnknownTypeError string

func (e UnknownTypeError) Error() string {
	return fmt.Sprintf(`there is no relation type %q; "dottrina relation types" lists them`, string(e))
}

func (g *Graph) direction(name string) (direction, error) {
	if d, ok := g.find(name); ok {
		return d, nil
	}
	return direction{}, UnknownTypeError(name)
}

var typeName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9]{0,63}$`)

// Define adds a type, or changes the labels and rules of one that the operator added.
func (g *Graph) Define(ctx context.Context, t Type) error {
	t.Label, t.InverseLabel = cmp.Or(t.Label, t.Name), cmp.Or(t.InverseLabel, t.Inverse)
	for _, name := range []string{t.Name, t.Inverse} {
		d, taken := g.find(name)
		redefined := d.Name == t.Name && d.Inverse == t.Inverse && !t.IsBuiltin()
		switch {
		case !typeName.MatchString(name):
			return refuse("bad_name",
				"%q cannot name a relation: use letters and digits, as in isATranslationOf", name)
		case taken && !redefined:
			return refuse("name_taken", "the name %s belongs to the pair %s and %s", name, d.Name, d.Inverse)
		}
	}
	if strings.EqualFold(t.Name, t.Inverse) && (t.Name != t.Inverse || t.has(Asymmetric) || t.has(LaterDate)) {
		return refuse("symmetric",
			"%s is its own inverse, so it cannot be %s or ask for a later date", t.Name, Asymmetric)
	}
	definition, err := json.Marshal(t)
	if err != nil {
		return err
	}
	g.types = append(slices.DeleteFunc(g.types, func(old Type) bool { return old.Name == t.Name }), t)
	return g.store.SaveRelationType(ctx, t.Name, string(definition))
}

// Inverse names the relation that holds the other way round: isPartOf for hasPart.
func (g *Graph) Inverse(name string) string {
	d, _ := g.find(name)
	return d.inverse().name()
}

// rules adapts a graph to the store.
type rules struct{ *Graph }

// Term is "relation" for the types that DCMI's terms do not have.
func (r rules) Term(name string) record.Term {
	if term := record.Term(name); term.Element() == record.Relation {
		return term
	}
	return record.Relation
}
