// Package demo serves sample sources on loopback: a UNIMARC catalogue, a DoGi repository and a
// few web sites. They stand in for other people's servers, so they share no code with ours.
//
// The content, in the data folder, is model-written. Its authors, publishers and journals are
// invented, and every record and page says so. The laws and rulings that it cites are real, but for
// a few acts, numbered from 9001, whose titles say that they are invented.
package demo

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/pelletier/go-toml/v2"
)

//go:embed data
var data embed.FS

// sampleMark is carried by every record and page.
const sampleMark = "Esempio scritto da un modello linguistico: autori ed editore sono inventati."

// Sources are the running sample servers.
type Sources struct {
	// Catalogue and DoGi are OAI-PMH base URLs.
	Catalogue, DoGi string
	// Sites holds the home page of each web site.
	Sites []string

	servers []*http.Server
}

// Start serves each source on a free loopback port until [Sources.Close].
func Start() (*Sources, error) {
	s := &Sources{}
	if err := errors.Join(s.startRepositories(), s.startSites()); err != nil {
		return nil, fmt.Errorf("start the sample sources: %w", errors.Join(err, s.Close()))
	}
	return s, nil
}

// Close stops every server.
func (s *Sources) Close() error {
	var errs []error
	for _, server := range s.servers {
		errs = append(errs, server.Close())
	}
	return errors.Join(errs...)
}

func (s *Sources) startRepositories() error {
	catalogue, err := loadCatalogue()
	if err != nil {
		return err
	}
	dogi, err := loadDoGi()
	if err != nil {
		return err
	}
	for baseURL, repo := range map[*string]*repository{&s.Catalogue: catalogue, &s.DoGi: dogi} {
		mux, origin, err := s.listen()
		if err != nil {
			return err
		}
		repo.BaseURL = origin + "/oai"
		mux.Handle("/oai", repo)
		*baseURL = repo.BaseURL
	}
	return nil
}

// listen starts a server with no routes yet, since what it serves may depend on its address.
func (s *Sources) listen() (mux *http.ServeMux, origin string, err error) {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, "", fmt.Errorf("open a loopback port: %w", err)
	}
	mux = http.NewServeMux()
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}
	s.servers = append(s.servers, server)
	go server.Serve(listener) //nolint:errcheck // It ends with ErrServerClosed, at Close.
	return mux, "http://" + listener.Addr().String(), nil
}

// readTOML decodes an embedded file, and refuses a misspelt key.
func readTOML[T any](name string) (T, error) {
	var value T
	text, err := data.ReadFile(name)
	if err == nil {
		err = toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&value)
	}
	if err != nil {
		return value, fmt.Errorf("read %s: %w", name, err)
	}
	return value, nil
}
