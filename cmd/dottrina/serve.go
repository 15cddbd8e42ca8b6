package main

import (
	"cmp"
	"context"
	"fmt"
	"net"

	"github.com/spf13/cobra"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/server"
	"github.com/dottrina/dottrina/internal/web"
)

const (
	defaultListen = "127.0.0.1:8080"
	listenUsage   = "`address` to listen on (default " + defaultListen + ")"
)

func serveCommand(a *app) *cobra.Command {
	var address, baseURL string
	var accessLog bool
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the portal, the admin pages and OAI-PMH, and run the schedules",
		Long: `Serve answers until it is interrupted. Harvests, imports and crawls may run meanwhile on the same
data folder; their records become searchable as they arrive.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			settings, err := a.open(cmd.Context())
			if err != nil {
				return err
			}
			settings.Log.Access = settings.Log.Access || accessLog
			site := &settings.Site
			if site.BaseURL, err = config.SiteURL(cmp.Or(baseURL, site.BaseURL)); err != nil {
				return usageError(fmt.Errorf("--base-url: %w", err))
			}
			brand, err := web.NewBrand(site.Logo, site.Colour)
			if err != nil {
				return settings.Locate("site.logo", err) // the colour has been checked
			}
			listener, err := listen(cmd.Context(), cmp.Or(address, site.Listen))
			if err != nil {
				return err
			}
			a.log.Info("serving", "address", listener.Addr().String(),
				"data", a.store.Dir(), "version", buildVersion())
			a.announce(cmp.Or(site.BaseURL, server.LocalURL(listener)), a.signInHint(cmd.Context()))
			return server.Server{
				Store: a.store, Settings: settings, Brand: brand, Log: a.log, Version: buildVersion(),
			}.Serve(cmd.Context(), listener)
		},
	}
	cmd.Flags().StringVar(&address, "listen", "", listenUsage)
	cmd.Flags().StringVar(&baseURL, "base-url", "",
		"public `URL` of the site (default the one that each request came to)")
	cmd.Flags().BoolVar(&accessLog, "access-log", false, "log each request, without its address or query")
	return cmd
}

func listen(ctx context.Context, address string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cmp.Or(address, defaultListen))
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen, such as 127.0.0.1:8081", err)
	}
	return listener, nil
}

// announce prints a site's addresses. The note is on signing in to its admin pages.
func (a *app) announce(site, note string) {
	fmt.Fprintf(a.stdout, "Portal:   %s/\nOAI-PMH:  %[1]s/oai?verb=Identify\nAdmin:    %[1]s/admin%s\n",
		site, note)
}

func (a *app) signInHint(ctx context.Context) string {
	if exists, err := a.store.HasAdministrator(ctx); exists || err != nil {
		return ""
	}
	return `   (first run "dottrina user add NAME --role administrator")`
}
