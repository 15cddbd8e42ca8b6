package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/jobs"
)

func crawlCommand(a *app) *cobra.Command {
	var (
		req    jobs.Request
		limits jobs.CrawlLimits
		delay  config.Duration
		depth  int
		flags  jobFlags
	)
	cmd := &cobra.Command{
		Use:   "crawl [NAME|URL]...",
		Short: "Collect legal pages from web sites",
		Long: `Crawl starts from the addresses given, stays on their sites, and follows first the links whose
words suggest law. It obeys robots.txt, and reads sitemaps and feeds. Each page or PDF judged legal
becomes a record.

The addresses of one command make one source, whose name is enough the next time. With no argument,
every known crawl runs. A later run carries on from the last, even from one that was killed, and
revisits its pages: more often those that change.

A source remembers its addresses, --model and --focus; --focus '' or --model '' forgets one. The other
flags last for one run: scheduled runs take theirs from [[crawl]] in the settings.`,
		Example: `  dottrina crawl https://rivista.example.org/ --max-pages 200`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if s := limits.Strategy; s != crawler.Focused && s != crawler.Breadth {
				return usageError(fmt.Errorf("the strategy must be focused or breadth, not %q", s))
			}
			if min(delay.Duration, limits.Timeout.Duration, limits.MaxTime.Duration) < 0 ||
				min(limits.MaxPages, limits.MaxHostPages, limits.MaxSizeMB, depth) < 0 {
				return usageError(errors.New("--delay, --timeout and the --max flags cannot be negative"))
			}
			if cmd.Flags().Changed("max-depth") {
				limits.MaxDepth = &depth
			}
			if cmd.Flags().Changed("delay") {
				limits.Delay = &delay
			}
			clearIfEmpty(cmd, "model", &req.Source.Model)
			return a.runJobs(cmd.Context(), flags, func(p *jobs.Planner) ([]jobs.Job, error) {
				planned, err := p.Crawls(cmd.Context(), args, req, limits)
				if err == nil && limits.Contact == "" && !p.HasContact() {
					a.log.Warn("webmasters cannot tell whom to write to: " +
						"give --contact, or set network.contact in the settings")
				}
				return planned, err
			})
		},
	}
	f := cmd.Flags()
	f.StringVar(&req.Name, "name", "", "`name` of the source")
	f.IntVar(&limits.MaxPages, "max-pages", 0, "request at most `N` pages (default 1000)")
	f.StringVar((*string)(&limits.Strategy), "strategy", string(crawler.Focused),
		"`order` of links: focused or breadth")
	f.DurationVar(&delay.Duration, "delay", time.Second, "`pause` between two requests to one host")
	f.IntVar(&limits.MaxHostPages, "max-host-pages", 0, "request at most `N` pages from each site")
	f.IntVar(&depth, "max-depth", 20, "go at most `N` links away from a seed")
	f.IntVar(&limits.MaxSizeMB, "max-size", 0, "refuse a page of more than `MB` megabytes (default 10)")
	f.DurationVar(&limits.Timeout.Duration, "timeout", 0, "give up a request after this `time` (default 30s)")
	f.DurationVar(&limits.MaxTime.Duration, "max-time", 0, "end the run after this `time`, such as 2h")
	f.StringArrayVar(&limits.Scope, "scope", nil,
		"also visit this `domain` and its subdomains, or * for any site; may be repeated")
	f.BoolVar(&limits.Revisit, "revisit", false, "look at every known page again now")
	f.StringVar(&limits.Contact, "contact", "",
		"web or e-mail `address` for the User-Agent (default network.contact in the settings)")
	f.StringVar(&req.Source.Model, "model", "", "classifier model `file` (default the one that harvests use)")
	f.StringArrayVar(&req.Source.Focus, "focus", nil, "keep only pages with this `label`; may be repeated")
	flags.register(cmd)
	return cmd
}
