package main

import (
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
)

func TestSchedulingAndRemovingASource(t *testing.T) {
	in, repository := newInstance(t), new(oaitest.Repository)
	repository.Fill(3)
	address := repository.Serve(t, nil).URL
	in.file("dottrina.toml", "[[repository]]\nname = 'filed'\nschedule = 'daily'\nurl = '"+address+"'")
	type status struct {
		Health, Schedule, TimeZone, DefinedIn string
		Paused                                bool
		Records, Tombstones                   int
		NextRun                               time.Time
	}
	of := func(name string) status {
		stdout, _ := in.run(0, "status", name, "--json")
		return decode[map[string][]status](t, stdout)["sources"][0]
	}
	in.run(0, "harvest", address, "--name", "a", "--no-index")
	in.run(2, "source", "schedule", "a", "dayly")
	in.run(0, "source", "schedule", "a", "daily", "--time-zone", "Asia/Tokyo")
	in.run(0, "source", "schedule", "a", "30 9 * * *")
	if s := of("a"); s.NextRun.Format("15:04") != "00:30" || s.Health != "ok" || s.DefinedIn != "store" {
		t.Errorf("once scheduled: %+v", s)
	}

	in.run(2, "source", "schedule", "filed", "weekly")
	in.run(2, "source", "remove", "filed", "--yes")
	in.run(0, "source", "pause", "filed")
	if s := of("filed"); s != (status{Health: "new", Schedule: "daily", DefinedIn: "settings", Paused: true}) {
		t.Errorf("once paused: %+v", s)
	}
	if stdout, _ := in.run(0, "source", "resume", "filed"); !strings.Contains(stdout, "due now") {
		t.Errorf("once resumed: %s", stdout)
	}

	in.run(2, "source", "remove", "a")
	in.run(0, "source", "remove", "a", "--yes")
	in.run(2, "status", "a")
	in.run(1, "import", in.file("bad.xml", "\x00"), "--name", "a", "--no-index")
	in.run(2, "status", "a")
	in.run(0, "import", in.file("a.xml", oaitest.Book("1", "Il contratto", "346.45")), "--name", "a", "--no-index")
	if s := of("a"); s.Records != 1 || s.Tombstones != 3 || s.Schedule != "never" {
		t.Errorf("under the same name: %+v", s)
	}
}
