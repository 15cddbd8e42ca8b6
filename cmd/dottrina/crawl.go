package main

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/internal/jobs"
)

func crawlCommand(a *app) *cobra.Command {
	var (
		req    jobs.Request
		limits jobs.CrawlLimits
		delay  time.Duration
		flags  jobFlags
	)
	cmd := &cobra.Command{
		Use:   "crawl [NAME|URL]...",
		Short: "Collect legal pages from web sites",
		Long: `Crawl starts from the addresses given, stays on their sites, and follows first the links whose
words suggest law. It obeys robots.txt. Each page judged legal becomes a record.

The addresses of one command make one source, whose name is enough the next time. With no argument,
every known crawl runs.`,
		Example: `  dottrina crawl https://rivista.example.org/ --max-pages 200`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if s := limits.Strategy; s != crawler.Focused && s != crawler.Breadth {
				return usageError(fmt.Errorf("the strategy must be focused or breadth, not %q", s))
			}
			if delay < 0 || limits.MaxPages < 0 {
				return usageError(errors.New("--delay and --max-pages cannot be negative"))
			}
			if cmd.Flags().Changed("delay") {
				limits.Delay = &delay
			}
			return a.runJobs(cmd.Context(), flags, func(p *jobs.Planner) ([]jobs.Job, error) {
				return p.Crawls(cmd.Context(), args, req, limits)
			})
		},
	}
	f := cmd.Flags()
	f.StringVar(&req.Name, "name", "", "`name` of the source")
	f.IntVar(&limits.MaxPages, "max-pages", 0, "request at most `N` pages (default 1000)")
	f.StringVar((*string)(&limits.Strategy), "strategy", string(crawler.Focused),
		"`order` of links: focused or breadth")
	f.DurationVar(&delay, "delay", time.Second, "`pause` between two requests to one host")
	f.StringVar(&req.Source.Model, "model", "", "classifier model `file` (default the embedded one)")
	f.StringArrayVar(&req.Source.Focus, "focus", nil, "keep only pages with this `label`; may be repeated")
	flags.register(cmd)
	return cmd
}
