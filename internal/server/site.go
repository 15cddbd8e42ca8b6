package server

import (
	"github.com/dottrina/dottrina/internal/account"
	"github.com/dottrina/dottrina/internal/admin"
	"github.com/dottrina/dottrina/internal/desk"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/linked"
	"github.com/dottrina/dottrina/internal/portal"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/provider"
)

// site puts the sections together.
func (s Server) site(catalogue *search.Follower, m *metrics) (*web.Site, error) {
	site, accounts := s.Settings.Site, account.New(s.Store)
	endpoint := &provider.Handler{
		Repository: s.Store, Name: site.Name, Identifier: s.Store.Domain(),
		AdminEmail: s.Settings.Provider.AdminEmail, PageSize: s.Settings.Provider.PageSize, Log: s.Log,
	}
	if site.BaseURL != "" {
		endpoint.BaseURL = site.BaseURL + "/oai"
	}
	return web.New(
		web.Options{
			Name: site.Name, Brand: s.Brand, BaseURL: site.BaseURL, Demo: s.Demo, Accounts: s.Store, Logger: s.Log,
		},
		portal.Section(portal.Options{
			Catalogue: catalogue, Resolver: site.Resolver, Links: s.Store, Desk: s.Store, OAI: endpoint,
			Acts: statute.New(s.Store), Subjects: catalogue, Classifications: s.Store,
			Facts:   s.facts,
			Indexer: s.indexer,
			Linked: &linked.Catalogue{
				Base:  inference.Base{Store: s.Store, Thesauri: catalogue.Thesauri()},
				Names: linked.NewNames(s.Settings, s.Store.Domain()),
			},
		}),
		s.metricsSection(m),
		desk.Section(desk.Options{
			Store: s.Store, Users: accounts, Catalogue: catalogue, Registration: site.Registration,
			Indexer: s.indexer,
		}),
		admin.Section(admin.Options{
			Scheduler: s.scheduler,
			Store:     s.Store, Users: accounts, Catalogue: catalogue, Settings: s.Settings,
			Thesauri: catalogue.Thesauri(), Indexer: s.indexer, Facts: s.facts,
		}),
	)
}
