package jobs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// Cleared is the prefix, set or model that takes away the one that a source remembers. An empty label
// does the same for a focus.
const Cleared = " "

// Sources lists every source, in the store or in the settings, in order of name.
func (p *Planner) Sources(ctx context.Context) ([]store.Source, error) {
	names, err := Names(ctx, p.settings, p.Store)
	if err != nil {
		return nil, err
	}
	var sources []store.Source
	for _, name := range names {
		src, err := p.Source(ctx, name)
		if err != nil {
			return nil, err
		}
		sources = append(sources, src)
	}
	return sources, nil
}

// Names returns the name of every source, in the store or in the settings, in order.
func Names(ctx context.Context, settings *config.Settings, st *store.Store) ([]string, error) {
	stored, err := st.AllSources(ctx)
	var names []string
	for _, src := range stored {
		names = append(names, src.Name)
	}
	for _, r := range settings.Repositories {
		names = append(names, r.Name)
	}
	for _, c := range settings.Crawls {
		names = append(names, c.Name)
	}
	slices.Sort(names)
	return slices.Compact(names), err
}

// Source returns the source of that name, with the settings applied, or store.ErrNoSource.
func (p *Planner) Source(ctx context.Context, name string) (store.Source, error) {
	if src, ok := p.planned[name]; ok {
		return src, nil
	}
	return Find(ctx, p.settings, p.Store, name)
}

// ErrOtherKind says that the settings and the store disagree on what a source is.
var ErrOtherKind = errors.New("give it another name in the settings")

// Find is [Planner.Source] for a caller that will run nothing. With [ErrOtherKind], it returns the
// source as stored.
func Find(
	ctx context.Context, settings *config.Settings, st *store.Store, name string,
) (store.Source, error) {
	src, err := st.Source(ctx, name)
	if err != nil && !errors.Is(err, store.ErrNoSource) {
		return src, err
	}
	kind, options, declared := declaration(settings, name)
	switch {
	case !declared:
		return src, err
	case err == nil && src.Kind != kind:
		return src, fmt.Errorf("the settings make %s a source to %s, but it is one to %s already: %w",
			name, kind, src.Kind, ErrOtherKind)
	}
	src.Name, src.Kind, src.Options = name, kind, options
	return src, nil
}

func declaration(settings *config.Settings, name string) (store.Kind, store.SourceOptions, bool) {
	if r, ok := settings.Repository(name); ok {
		address, _ := splitLogin(r.URL)
		return store.Harvest, store.SourceOptions{
			URL: address, Prefix: r.Prefix, Set: r.Set, Select: r.Select, Mapping: absolute(r.Mapping),
		}, true
	}
	c, ok := settings.Crawl(name)
	return store.Crawl, store.SourceOptions{Seeds: c.Seeds, Model: absolute(c.Model), Focus: c.Focus}, ok
}

// source returns the source that a job will run: the one of that name, or a new one, with the
// options given laid over its own.
func (p *Planner) source(
	ctx context.Context, name string, kind store.Kind, given store.SourceOptions,
) (store.Source, error) {
	if err := store.CheckName(name); err != nil {
		return store.Source{}, &ingest.OptionError{Err: err}
	}
	src, err := p.Source(ctx, name)
	switch {
	case errors.Is(err, store.ErrNoSource):
		src = store.Source{Name: name, Kind: kind}
	case err != nil:
		return src, err
	case src.HoldsActs():
		return src, wrongUsage(`%s holds the acts: use "dottrina act import", or another --name`, name)
	case src.Kind != kind:
		return src, wrongUsage("%s is a source to %s, not to %s; choose another --name", name, src.Kind, kind)
	}
	o := &src.Options
	o.URL, o.Prefix, o.Set = cmp.Or(given.URL, o.URL), cmp.Or(given.Prefix, o.Prefix), cmp.Or(given.Set, o.Set)
	o.Select, o.Mapping = cmp.Or(given.Select, o.Select), cmp.Or(absolute(given.Mapping), o.Mapping)
	o.Model = cmp.Or(absolute(given.Model), o.Model)
	for _, option := range []*string{&o.Prefix, &o.Set, &o.Model} {
		if *option == Cleared {
			*option = ""
		}
	}
	if given.Seeds != nil {
		o.Seeds = given.Seeds
	}
	if given.Focus != nil {
		o.Focus = slices.DeleteFunc(slices.Clone(given.Focus), func(label string) bool { return label == "" })
	}
	p.planned[name] = src
	return src, nil
}

// absolute makes the name of a file good from any working directory. Other names pass unchanged.
func absolute(name string) string {
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		if path, err := filepath.Abs(name); err == nil {
			return path
		}
	}
	return name
}
