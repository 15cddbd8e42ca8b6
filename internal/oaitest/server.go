package oaitest

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"sync"
	"testing"
)

// An Exchange is one ListRecords request, and the response that is about to be sent.
type Exchange struct {
	// Number counts the server's ListRecords requests, from 1.
	Number  int
	Request *http.Request
	Query   url.Values

	Status int
	Header http.Header
	Body   string
}

// A Fault may change a response.
type Fault func(*Exchange)

// A Server serves a repository on loopback until its test ends.
type Server struct {
	URL string

	repository *Repository
	mu         sync.Mutex
	fault      Fault
	lists      []url.Values
}

// Serve starts a server. The fault may be nil.
func (r *Repository) Serve(tb testing.TB, fault Fault) *Server {
	s := &Server{repository: r, fault: fault}
	server := httptest.NewServer(s)
	tb.Cleanup(server.Close)
	s.URL = server.URL + "/oai"
	return s
}

// SetFault replaces the server's fault.
func (s *Server) SetFault(fault Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fault = fault
}

// Lists returns the arguments of the ListRecords requests so far.
func (s *Server) Lists() []url.Values {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.lists)
}

func (s *Server) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	x := &Exchange{Request: req, Query: req.URL.Query(), Status: http.StatusOK, Header: w.Header()}
	x.Header.Set("Content-Type", "text/xml; charset=utf-8")
	x.Header.Set("Date", s.repository.Now().Format(http.TimeFormat))
	x.Body = s.repository.Answer(x.Query)
	if x.Query.Get("verb") == "ListRecords" {
		s.mu.Lock()
		s.lists = append(s.lists, x.Query)
		x.Number = len(s.lists)
		fault := s.fault
		s.mu.Unlock()
		if fault != nil {
			fault(x)
		}
	}
	w.WriteHeader(x.Status)
	_, _ = io.WriteString(w, x.Body) // the client may have gone
}
