package check

import (
	"context"
	"errors"
	"net/http"
	"slices"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/console"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/mappings"
)

const (
	simpleDC = "oai_dc"
	// maxCounted is how many formats are counted, at one request each.
	maxCounted = 12
)

// A Format is one that the repository lists, or that was asked for.
type Format struct {
	harvester.Format
	// Mappable says that Dottrina has a built-in mapping for it.
	Mappable bool `json:"mappable"`
	// Records counts deleted records too. It is nil if the number is not known.
	Records *int `json:"records"`
	// Failed says that the repository did not serve it.
	Failed bool `json:"failed,omitempty"`
}

// chooseFormat lists the formats, and settles on the one that a harvest would take, if any.
func (c *checker) chooseFormat(ctx context.Context) bool {
	r := c.ask(ctx, "ListMetadataFormats")
	_, refused := errors.AsType[*oaipmh.Error](r.err)
	switch {
	case r.err != nil && !refused && c.Prefix == "":
		c.find("formats-fail", r.err.Error())
		return false
	case r.err != nil:
		c.find("no-formats", r.err.Error())
	case len(r.Formats) == 0:
		c.find("no-formats", "the list is empty")
	}
	var offered []harvester.Format
	for _, f := range r.Formats {
		offered = append(offered, harvester.Format(f))
		c.addFormat(harvester.Format(f))
	}
	if offered != nil && c.format(simpleDC) == nil {
		c.find("no-oai-dc")
	}
	if c.Prefix == "" {
		best, ok := ingest.RichestFormat(offered)
		if !ok {
			c.find("no-mapping")
			return false
		}
		c.Prefix = best.Prefix
	}
	if c.report.Prefix = plain(c.Prefix); c.format(c.Prefix) == nil {
		c.addFormat(harvester.Format{Prefix: c.Prefix})
		if offered != nil {
			c.find("format-unlisted", c.Prefix)
		}
	}
	return true
}

func (c *checker) addFormat(f harvester.Format) {
	c.report.Formats = append(c.report.Formats, Format{
		Format: harvester.Format{
			Prefix: plain(f.Prefix), Namespace: plain(f.Namespace), Schema: plain(f.Schema),
		},
		Mappable: mappings.Rank(f.Prefix, f.Namespace, f.Schema) > 0,
	})
}

func (c *checker) format(prefix string) *Format {
	prefix = plain(prefix)
	if i := slices.IndexFunc(c.report.Formats, func(f Format) bool { return f.Prefix == prefix }); i >= 0 {
		return &c.report.Formats[i]
	}
	return nil
}

// countFormats asks for the size of each list. Served says that the chosen format's was readable.
func (c *checker) countFormats(ctx context.Context, served bool) {
	chosen := c.format(c.Prefix)
	if served && !c.static {
		if r := c.count(ctx, chosen); r.err != nil {
			c.find("identifiers-fail", r.err.Error())
			return
		}
	}
	for _, f := range c.otherFormats(chosen) {
		r := c.count(ctx, f)
		// A server that has stopped answering, or has no such set, says nothing about the format.
		if r.status == 0 || r.status == http.StatusTooManyRequests || r.refused(oaipmh.NoSetHierarchy) {
			break
		}
		if f.Failed = r.err != nil; f.Failed {
			c.findAnother("format-not-served", f.Prefix, r.err.Error())
		}
	}
	if all := c.format(simpleDC); all != nil && all.Records != nil && chosen.Records != nil {
		if some, total := *chosen.Records, *all.Records; 0 < some && some < total {
			c.find("format-partial", console.Number(some), console.Number(total), c.Prefix)
		}
	}
}

// otherFormats picks those to count: oai_dc, then those that can be mapped, then the rest.
func (c *checker) otherFormats(chosen *Format) []*Format {
	var first, mappable, rest []*Format
	for i := range c.report.Formats {
		switch f := &c.report.Formats[i]; {
		case f == chosen:
		case f.Prefix == simpleDC:
			first = append(first, f)
		case f.Mappable:
			mappable = append(mappable, f)
		default:
			rest = append(rest, f)
		}
	}
	all := slices.Concat(first, mappable, rest)
	return all[:min(len(all), maxCounted-1)]
}

// count notes the size of a format's list, if that is not yet known. An empty list is no error.
func (c *checker) count(ctx context.Context, f *Format) *reply {
	r := c.list(ctx, "ListIdentifiers", f.Prefix, "")
	if r.err == nil && f.Records == nil {
		f.Records = r.size()
	}
	return r
}
