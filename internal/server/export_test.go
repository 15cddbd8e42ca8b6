package server

import (
	"log/slog"

	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/inference"
	"github.com/dottrina/dottrina/internal/search"
	"github.com/dottrina/dottrina/internal/web"
)

// Site returns the whole site, with nothing behind it.
func (s Server) Site() (*web.Site, error) {
	s.Log = slog.New(slog.DiscardHandler)
	s.facts = inference.NewService(inference.Base{Store: s.Store})
	s.indexer = &indexing.Indexer{Store: s.Store}
	return s.site(search.NewFollower(s.Store), newMetrics())
}
