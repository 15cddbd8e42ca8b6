package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/demo"
	"github.com/dottrina/dottrina/internal/jobs"
	"github.com/dottrina/dottrina/internal/server"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/mappings"
)

func demoCommand(a *app) *cobra.Command {
	var address string
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Harvest and crawl sample sources, and serve the result",
		Long: `Demo starts a UNIMARC catalogue, a DoGi repository and a few web sites on this machine,
harvests and crawls them, and serves the portal until it is interrupted.

It works in a temporary folder, which it removes, and reads neither your data nor your settings.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.demo(cmd.Context(), address) },
	}
	cmd.Flags().StringVar(&address, "listen", "", listenUsage)
	return cmd
}

func (a *app) demo(ctx context.Context, address string) error {
	listener, err := listen(ctx, address)
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }()
	sources, err := demo.Start()
	if err != nil {
		return err
	}
	defer func() { _ = sources.Close() }()
	dir, err := os.MkdirTemp("", "dottrina-demo-")
	if err != nil {
		return err
	}
	defer func() {
		a.close()
		_ = os.RemoveAll(dir)
	}()

	mapping := filepath.Join(dir, "dogi.toml")
	builtin, _ := mappings.Builtin("dogi")
	if err := os.WriteFile(mapping, demo.AdaptDoGi(builtin), 0o600); err != nil {
		return err
	}
	settings := &config.Settings{
		Schedule: config.Schedule{LinkCheck: config.Never}, // the demo asks nothing of other hosts
		Site:     config.Site{Registration: true},
		Repositories: []config.Repository{
			{Name: "catalogo", URL: sources.Catalogue},
			{Name: "dogi", URL: sources.DoGi, Mapping: mapping},
		},
		Crawls: []config.Crawl{
			{Name: "web", Seeds: sources.Sites, Delay: &config.Duration{Duration: 20 * time.Millisecond}},
		},
	}
	a.dataDir, a.settings = dir, func() (*config.Settings, error) { return settings, nil }

	fmt.Fprintln(a.stdout, "Harvesting and crawling the sample sources, whose authors are invented.")
	err = a.runJobs(ctx, jobFlags{}, func(p *jobs.Planner) ([]jobs.Job, error) {
		harvests, err := p.Harvests(ctx, nil, jobs.Request{})
		if err != nil {
			return nil, err
		}
		crawls, err := p.Crawls(ctx, nil, jobs.Request{}, jobs.CrawlLimits{})
		return slices.Concat(harvests, crawls), err
	})
	if err != nil {
		return err
	}
	if err := a.importDemoActs(ctx); err != nil {
		return err
	}
	password := account.NewPassword()
	if _, err := account.New(a.store).Add(ctx, "demo", store.Administrator, password); err != nil {
		return err
	}
	fmt.Fprintln(a.stdout)
	a.announce(server.LocalURL(listener), "   user: demo   password: "+password+"   (for this run only)")
	fmt.Fprintf(a.stdout, "Read an invented law at any date: look up %q at %s/law\n",
		demo.Law, server.LocalURL(listener))
	fmt.Fprintln(a.stdout, `Search for "danno", "licenziamento" or "dati personali". Ctrl-C stops the demo.`)
	return server.Server{
		Store: a.store, Settings: settings, Demo: true, Log: a.log, Version: buildVersion(),
	}.Serve(ctx, listener)
}

func (a *app) importDemoActs(ctx context.Context) error {
	planner, err := a.planner()
	if err != nil {
		return err
	}
	result, err := statute.Import(ctx, planner.Ingester, demo.Acts(), statute.Options{})
	if err == nil && len(result.Refused) > 0 {
		return fmt.Errorf("a sample act was refused: %v", result.Refused[0])
	}
	return err
}
