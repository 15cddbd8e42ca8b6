package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

var typeNames = map[record.Type]string{
	record.TypeBook:    "Libri",
	record.TypeArticle: "Articoli e contributi",
	record.TypeJournal: "Riviste e collane",
	record.TypeThesis:  "Tesi",
	record.TypeWeb:     "Documenti web",
	record.TypeOther:   "Altri documenti",

	record.TypeLegislation: "Testi normativi",
}

// sources lists the sources. Until there is one, the repository has no sets.
func (h *Handler) sources(ctx context.Context) ([]string, error) {
	sources, err := h.Repository.Sources(ctx)
	if err != nil {
		return nil, fmt.Errorf("listing sources: %w", err)
	}
	if len(sources) == 0 {
		return nil, refusal(oaipmh.NoSetHierarchy, "The repository has no sources yet, and so no sets.")
	}
	return sources, nil
}

// listSets includes the branches and types that are still empty, so partners can subscribe early.
func (h *Handler) listSets(ctx context.Context, req request, out *response) error {
	if req.arguments.Has("resumptionToken") {
		return errBadToken // the list fits in one page
	}
	sources, err := h.sources(ctx)
	if err != nil {
		return err
	}
	set := func(spec, name string) {
		out.open("set")
		out.element("setSpec", spec)
		out.element("setName", name)
		out.close("set")
	}
	set("source", "Tutte le fonti")
	for _, name := range sources {
		set("source:"+name, name)
	}
	set("branch", "Tutti i rami del diritto")
	for _, b := range record.Branches() {
		set("branch:"+string(b), b.Name())
	}
	set("type", "Tutti i tipi di documento")
	for _, t := range record.Types() {
		set("type:"+string(t), typeNames[t])
	}
	return nil
}

// setSpecs writes the sets of a record. Their parents are implied.
func (out *response) setSpecs(r *record.Record) {
	if r.Source != "" {
		out.element("setSpec", "source:"+r.Source)
	}
	for _, b := range r.Branches {
		out.element("setSpec", "branch:"+string(b))
	}
	if r.Type != "" {
		out.element("setSpec", "type:"+string(r.Type))
	}
}

// filterOf returns the filter that picks a set. A parent includes its children.
func (h *Handler) filterOf(ctx context.Context, set string) (record.Filter, error) {
	if set == "" {
		return record.Filter{}, nil
	}
	if _, err := h.sources(ctx); err != nil {
		return record.Filter{}, err
	}
	switch parent, child, _ := strings.Cut(set, ":"); parent {
	case "source":
		return record.Filter{Source: child}, nil
	case "branch":
		return record.Filter{Branch: record.Branch(child), AnyBranch: true}, nil
	case "type":
		return record.Filter{Type: record.Type(child)}, nil
	}
	return record.Filter{}, errNoRecords
}
