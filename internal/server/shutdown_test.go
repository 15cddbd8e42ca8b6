package server

import (
	"bufio"
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/store"
)

func TestAStoppingServerAnswersTheRequestUnderWay(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	check(err)
	defer func() { _ = st.Close() }()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	check(err)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	stopped := make(chan error, 1)
	go func() {
		stopped <- Server{Store: st, Settings: new(config.Settings), Log: slog.New(slog.DiscardHandler)}.Serve(ctx, listener)
	}()
	dial := func() (net.Conn, error) {
		return new(net.Dialer).DialContext(t.Context(), "tcp", listener.Addr().String())
	}
	conn, err := dial()
	check(err)
	defer func() { _ = conn.Close() }()
	answers := bufio.NewReader(conn)
	wantStatus := func(want int) {
		t.Helper()
		response, err := http.ReadResponse(answers, nil)
		check(err)
		if _ = response.Body.Close(); response.StatusCode != want {
			t.Fatalf("status %d, want %d", response.StatusCode, want)
		}
	}

	fmt.Fprint(conn, "POST /oai HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 13\r\n"+
		"Content-Type: application/x-www-form-urlencoded\r\n\r\n")
	wantStatus(http.StatusContinue)
	stop()
	for other, err := dial(); err == nil; other, err = dial() { // until the door is shut
		_ = other.Close()
		time.Sleep(10 * time.Millisecond)
	}
	fmt.Fprint(conn, "verb=Identify")
	wantStatus(http.StatusOK)
	check(<-stopped)
}
