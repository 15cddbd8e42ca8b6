package linked

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/statute"
)

// A Catalogue is an installation, seen as RDF.
type Catalogue struct {
	inference.Base
	Names Names
}

// Prefixes abbreviates the vocabularies that are used here, beyond those of package rdf.
func Prefixes() []rdf.Prefix {
	return []rdf.Prefix{
		{Name: "dl", Namespace: DL}, {Name: "eli", Namespace: eli}, {Name: "foaf", Namespace: foaf},
	}
}

// Export writes all the facts, with no inference, and then the thesauri and the acts. It holds one record
// or one act at a time, so a few triples come twice.
func (c Catalogue) Export(ctx context.Context, w io.Writer, syntax rdf.Syntax) error {
	thesauri, err := c.Thesauri.Current(ctx)
	if err != nil {
		return fmt.Errorf("reading the thesauri: %w", err)
	}
	e := export{c.Names.With(thesauri), rdf.NewWriter(w, syntax, Prefixes()...)}
	declared := map[member]bool{}
	for facts, err := range c.All(ctx) {
		if err != nil {
			return fmt.Errorf("reading the facts: %w", err)
		}
		if err := e.write(e.translate(facts, declared)); err != nil {
			return err
		}
	}
	for _, t := range thesauri.Thesauri {
		for some := range slices.Chunk(t.Triples, 1000) {
			if err := e.write(e.ofThesaurus(t, some)); err != nil {
				return err
			}
		}
	}
	if err := c.exportActs(ctx, e); err != nil {
		return err
	}
	return e.out.Close()
}

func (c Catalogue) exportActs(ctx context.Context, e export) error {
	cards, err := statute.New(c.Store).Cards(ctx)
	if err != nil {
		return fmt.Errorf("listing the acts: %w", err)
	}
	for _, card := range cards {
		triples, err := c.Law(ctx, card.ID)
		if err == nil {
			err = e.write(triples)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type export struct {
	Names
	out *rdf.Writer
}

func (e export) write(triples []rdf.Triple) error {
	for _, t := range triples {
		if err := e.out.Write(t); err != nil {
			return fmt.Errorf("writing the export: %w", err)
		}
	}
	return nil
}
