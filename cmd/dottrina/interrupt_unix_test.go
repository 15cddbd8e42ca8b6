//go:build unix

package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/store"
)

func TestStoppedProcessResumesWhereItWas(t *testing.T) {
	t.Parallel()
	for signal, status := range map[os.Signal]int{os.Kill: -1, os.Interrupt: exitFailed} {
		t.Run(signal.String(), func(t *testing.T) {
			t.Parallel()
			repository := new(oaitest.Repository)
			repository.Fill(95)
			reached := make(chan struct{})
			server := repository.Serve(t, func(x *oaitest.Exchange) {
				if x.Number == 5 {
					close(reached)
					<-x.Request.Context().Done()
				}
			})
			in := newInstance(t)
			cmd := in.process("harvest", server.URL)
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			<-reached
			_, stderr := in.run(exitFailed, "harvest", server.URL)
			wantText(t, stderr, "another run of this source is under way")
			if err := cmd.Process.Signal(signal); err != nil {
				t.Fatal(err)
			}
			if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != status {
				t.Errorf("it ended with %v", cmd.ProcessState)
			}

			in.wantCounts(store.Counts{Added: 55}, "harvest")
			if got := in.search("saggio").Total; got != 95 || len(server.Lists()) != 11 {
				t.Errorf("found %d records after %d requests, want 95 after 11", got, len(server.Lists()))
			}
		})
	}
}

// Here the kill comes while pages are in every stage: fetched, being mapped, being written.
func TestProcessKilledAgainAndAgainLosesNothing(t *testing.T) {
	t.Parallel()
	const records = 1500
	repository := new(oaitest.Repository)
	repository.Fill(records)
	server, in := repository.Serve(t, nil), newInstance(t)
	for _, request := range []int{1, 3, 31, 77, 120} {
		cmd, started := in.process("harvest", server.URL, "--no-index"), make(chan struct{})
		server.SetFault(func(x *oaitest.Exchange) {
			if <-started; x.Number == request {
				_ = cmd.Process.Kill()
			}
		})
		err := cmd.Start()
		if close(started); err != nil || cmd.Wait() == nil {
			t.Fatalf("the run was not killed at request %d: %v", request, err)
		}
	}
	in.counts("harvest", server.URL, "--no-index")
	if got := len(in.export()); got != records || len(server.Lists()) > records/10*5/4 {
		t.Errorf("stored %d of %d records, after %d requests", got, records, len(server.Lists()))
	}
}

func TestFullDiskFailsTheRunAndTheNextResumes(t *testing.T) {
	t.Parallel()
	const records = 600
	repository := new(oaitest.Repository)
	for i := range records {
		repository.Put(oaitest.ID(i), oaitest.DC(strings.Repeat(fmt.Sprint(" parola", i), 200)))
	}
	server, in := repository.Serve(t, nil), newInstance(t)
	in.run(0, "status") // makes the store, so that its tables use up none of the limit
	// A limit on the size of files fails writes as a full disk does, and needs no privileges.
	harvest := in.process("harvest", server.URL, "--no-index")
	cmd := exec.CommandContext(t.Context(), "sh",
		append([]string{"-c", `trap '' XFSZ; ulimit -f 1500; exec "$@"`, "sh"}, harvest.Args...)...)
	cmd.Env = harvest.Env
	out, _ := cmd.CombinedOutput()
	if wantText(t, string(out), "is the disk full?", "run again to resume"); cmd.ProcessState.ExitCode() != exitFailed {
		t.Fatalf("it ended with %v", cmd.ProcessState)
	}
	saved := len(in.export())
	if saved == 0 || saved == records {
		t.Fatalf("%d records were saved", saved)
	}
	in.wantCounts(store.Counts{Added: records - saved}, "harvest", "--no-index")
}
