package check

import (
	"context"
	"slices"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/oaipmh"
)

// maxSetPages bounds the list of sets, which runs to thousands in some repositories.
const maxSetPages = 3

func (c *checker) listSets(ctx context.Context) {
	if c.static {
		return
	}
	seen, token := map[string]bool{}, ""
	for range maxSetPages {
		r := c.ask(ctx, "ListSets", "resumptionToken", token)
		if r.refused(oaipmh.NoSetHierarchy) {
			return
		}
		if c.report.MoreSets = r.err != nil || r.Token != ""; r.err != nil {
			c.find("sets-fail", r.err.Error())
			return
		}
		if needsRepair(r.body) {
			c.find("illegal-characters", "the list of sets")
		}
		for _, s := range r.Sets {
			if !seen[s.Spec] {
				seen[s.Spec] = true
				c.report.Sets = append(c.report.Sets, harvester.Set{Spec: plain(s.Spec), Name: plain(s.Name)})
			}
		}
		if token = r.Token; token == "" {
			return
		}
	}
}

// setUnknown reports whether a set was asked for that the repository surely does not list.
func (c *checker) setUnknown() bool {
	asked := func(s harvester.Set) bool { return s.Spec == c.report.Set }
	return c.Set != "" && !c.report.MoreSets && !slices.ContainsFunc(c.report.Sets, asked)
}
