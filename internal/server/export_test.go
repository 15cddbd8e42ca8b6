package server

import "github.com/dottrina/dottrina/internal/web"

// Site returns the whole site, with nothing behind it.
func (s Server) Site() (*web.Site, error) { return s.site(nil) }
