// Package check tests an OAI-PMH endpoint, and says in plain words what is wrong with it.
//
// A harvest works around faults, retries, and reads to the end. A check does the opposite: it
// makes a few requests, and reports each fault that it meets. The wording is in findings.toml.
package check

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/record"
)

// Options say which harvest is to be tried.
type Options struct {
	// Client gives the address, the HTTP client and the limits.
	Client harvester.Client
	// Prefix and Set may be empty, as in a harvest.
	Prefix, Set string
	// Preview says what a harvest would make of a record.
	Preview func(record.Original) ingest.Preview
	// Now is the clock that the repository's is compared with. Nil means time.Now.
	Now func() time.Time
}

// A Report is the outcome of a check. All its text is safe to print on a terminal.
type Report struct {
	URL         string `json:"url"`
	Harvestable bool   `json:"harvestable"`
	// Findings has the gravest first.
	Findings []Finding `json:"findings"`
	// Suggestions are addresses where the endpoint might be. None has been tried.
	Suggestions []Suggestion        `json:"suggestions,omitempty"`
	Repository  *harvester.Identity `json:"repository,omitempty"`
	Formats     []Format            `json:"formats"`
	// Prefix and Set name the list that a harvest would take.
	Prefix string          `json:"prefix,omitempty"`
	Set    string          `json:"set,omitempty"`
	Sets   []harvester.Set `json:"sets"`
	// MoreSets says that the list of sets was not read to its end.
	MoreSets bool     `json:"moreSets,omitempty"`
	Sample   Sample   `json:"sample"`
	Preview  []Record `json:"preview"`
	Requests int      `json:"requests"`
}

type checker struct {
	Options
	kinds  map[string]Finding
	report Report

	// What Identify has told.
	static, seconds bool
	serverTime      time.Time

	paused time.Duration // at the server's request, so far
}

// Run checks an endpoint. Its faults are in the report: an error means that the check was cut short.
func Run(ctx context.Context, o Options) (*Report, error) {
	kinds, err := loadFindings()
	if err != nil {
		return nil, err
	}
	if o.Now == nil {
		o.Now = time.Now
	}
	c := &checker{Options: o, kinds: kinds, report: Report{
		URL: plain(o.Client.BaseURL), Set: plain(o.Set),
		Findings: []Finding{}, Formats: []Format{}, Sets: []harvester.Set{}, Preview: []Record{},
	}}
	if c.identify(ctx) {
		c.examine(ctx)
	}
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	r := &c.report
	order := []Severity{Error, Warning, Note}
	slices.SortStableFunc(r.Findings, func(a, b Finding) int {
		return cmp.Compare(slices.Index(order, a.Severity), slices.Index(order, b.Severity))
	})
	r.Harvestable = r.count(Error) == 0
	return r, nil
}

func (c *checker) examine(ctx context.Context) {
	chosen := c.chooseFormat(ctx)
	c.listSets(ctx)
	if !chosen {
		return
	}
	records, served := c.readList(ctx)
	c.inspectHeaders(records)
	c.inspectMetadata(records)
	if served && !c.static {
		c.tryFrom(ctx, records)
		c.tryGetRecord(ctx, records)
		c.tryMistakes(ctx)
	}
	c.countFormats(ctx, served)
	if served && len(records) == 0 {
		c.explainEmptyList()
	}
}

func (r *Report) count(s Severity) (n int) {
	for _, f := range r.Findings {
		if f.Severity == s {
			n++
		}
	}
	return n
}
