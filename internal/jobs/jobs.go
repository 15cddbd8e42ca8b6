// Package jobs turns what an operator names, by a source's name or by an address or a file, into
// a run of that source.
//
// A source's options come from three places. The command line prevails over the settings file,
// and that over what the store remembers of the last run.
package jobs

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
)

// A Job is a run of one source, ready to start.
type Job struct {
	Verb   string // harvest, import, crawl or remap
	Source store.Source
	Run    func(context.Context) (ingest.Summary, error)
}

// A Planner makes jobs. It is not safe for concurrent use, but its jobs are.
type Planner struct {
	*ingest.Ingester
	settings *config.Settings
	// version and contact, which may be empty, go into the User-Agent.
	version, contact string
	planned          map[string]store.Source // so that two new sources do not take one name
}

// NewPlanner returns a planner. Without a store, it can only convert and describe.
func NewPlanner(
	settings *config.Settings, st *store.Store, log *slog.Logger, version string,
) (*Planner, error) {
	model, err := ModelInUse(context.Background(), settings, st)
	if err != nil {
		return nil, err
	}
	return &Planner{
		Ingester: &ingest.Ingester{
			Store: st, Log: log, Model: model,
			Dewey: settings.Selection.Dewey, Confidence: settings.Selection.Confidence,
			MaxRecordSize: settings.Limits.RecordMB << 20, MaxDepth: settings.Limits.XMLDepth,
		},
		settings: settings, version: version, planned: map[string]store.Source{},
		contact: cmp.Or(settings.Network.Contact, settings.Provider.AdminEmail, settings.Site.BaseURL),
	}, nil
}

// HasContact reports whether the settings tell webmasters whom to write to.
func (p *Planner) HasContact() bool { return p.contact != "" }

func (p *Planner) userAgent(contact string) string {
	if contact == "" {
		return "Dottrina/" + p.version
	}
	return "Dottrina/" + p.version + " (+" + contact + ")"
}

// crawlerAgent falls back on the program's own address, so that a webmaster always has one.
func (p *Planner) crawlerAgent(contact string) string {
	return p.userAgent(cmp.Or(contact, p.contact, "https://github.com/dottrina/dottrina"))
}

// Update plans a harvest or a crawl of one source as it stands, whatever is wrong with any other.
func (p *Planner) Update(ctx context.Context, name string, o ingest.Options) (Job, error) {
	switch src, err := p.Source(ctx, name); {
	case err != nil:
		return Job{}, err
	case src.Kind == store.Harvest:
		return p.harvest(ctx, name, Request{Run: o})
	default:
		return p.crawl(ctx, name, store.SourceOptions{}, CrawlLimits{})
	}
}

func wrongUsage(format string, args ...any) error {
	return &ingest.OptionError{Err: fmt.Errorf(format, args...)}
}
