package jobs

import "github.com/dottrina/dottrina/internal/linkcheck"

// LinkChecker returns the link check, which goes by the crawler's name.
func (p *Planner) LinkChecker() linkcheck.Checker {
	return linkcheck.Checker{Store: p.Store, UserAgent: p.crawlerAgent(""), Delay: linkcheck.DefaultDelay}
}
