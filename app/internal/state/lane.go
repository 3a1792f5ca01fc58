package state

import (
	"fmt"
	"slices"
	"time"

	"maxexposure/app/internal/protocol"
	"maxexposure/solver/instance"
)

// lanes are the workers. Each kind of errand has its own, so that a long proof
// never holds up a save.
type lanes struct {
	prover, analyst, clerk *lane
	// assistants look for better removals while the prover works.
	assistants []*lane
	// packed is the binary form of packedFrom, which several lanes need.
	packed     []byte
	packedFrom *instance.Instance
	// message is the last one posted, whose memory the next reuses.
	message []byte
}

// lane is a worker, started on first use, that does its jobs in order.
type lane struct {
	app          *App
	role, module string
	worker       Worker
	// holds is the instance that the worker has.
	holds  *instance.Instance
	jobs   []*job
	lastID int
}

type job struct {
	request protocol.Request
	about   *instance.Instance
	// reply is nil once the job is cancelled: what it still sends is stale.
	reply   func(protocol.Reply)
	retried bool
}

func (a *App) newLane(role, module string) *lane { return &lane{app: a, role: role, module: module} }

func (l *lane) start() {
	if l.worker == nil {
		l.worker = l.app.host.Spawn(l.module, l.receive, l.crashed)
	}
}

// ask queues a job, about an instance if it needs one.
func (l *lane) ask(about *instance.Instance, request protocol.Request, reply func(protocol.Reply)) {
	l.lastID++
	request.ID = l.lastID
	j := &job{request: request, about: about, reply: reply}
	l.jobs = append(l.jobs, j)
	l.send(j)
}

func (l *lane) send(j *job) {
	l.start()
	request := j.request
	if j.about != nil && j.about != l.holds {
		if shared := &l.app.lanes; shared.packedFrom != j.about {
			shared.packed, shared.packedFrom = protocol.PackInstance(j.about), j.about
		}
		request.Instance, l.holds = l.app.packed, j.about
	}
	l.post(request)
}

func (l *lane) post(request protocol.Request) {
	l.app.message = request.Encode(l.app.message)
	l.worker.Post(l.app.message)
}

// signal reaches the running job at once.
func (l *lane) signal(request protocol.Request) {
	if len(l.jobs) > 0 {
		l.post(request)
	}
}

func (l *lane) receive(message []byte) {
	reply := protocol.DecodeReply(message)
	i := slices.IndexFunc(l.jobs, func(j *job) bool { return j.request.ID == reply.ID })
	if i < 0 {
		return
	}
	handle := l.jobs[i].reply
	if reply.Done {
		l.jobs = slices.Delete(l.jobs, i, i+1)
	}
	if handle != nil {
		handle(reply)
	}
}

// cancel ends every job so far. The worker lives on, with what it has learnt.
func (l *lane) cancel() {
	for _, j := range l.jobs {
		j.reply = nil
	}
	l.signal(protocol.Request{Task: protocol.Cancel, ID: l.lastID})
}

// halt cancels, and replaces a worker that does not stop.
func (l *lane) halt() {
	l.cancel()
	cancelled := l.lastID
	l.app.host.After(2*time.Second, func() {
		if len(l.jobs) > 0 && l.jobs[0].request.ID <= cancelled {
			l.replaceWorker()
		}
	})
}

func (l *lane) close() {
	if l.worker != nil {
		l.worker.Terminate()
	}
	l.worker, l.holds = nil, nil
}

func (l *lane) replaceWorker() {
	l.close()
	l.jobs = slices.DeleteFunc(l.jobs, func(j *job) bool { return j.reply == nil })
	for _, j := range l.jobs {
		l.send(j)
	}
}

// crashed gives the job that was running one more try, in a new worker.
func (l *lane) crashed(reason string) {
	var fail func(protocol.Reply)
	if len(l.jobs) > 0 {
		j := l.jobs[0]
		if j.retried {
			fail, j.reply = j.reply, nil
		}
		j.retried = true
	}
	l.replaceWorker()
	if fail != nil {
		fail(protocol.Reply{Done: true, Crashed: true, Error: fmt.Sprintf("the %s stopped twice (%s)", l.role, reason)})
	} else if l.module == protocol.AppModule {
		l.app.Complain(fmt.Sprintf("The %s's worker crashed (%s) and was replaced. Your work is unchanged", l.role, reason))
	}
}

// askOnce runs a job in a module that is downloaded when first needed, and
// frees its memory afterwards.
func (a *App) askOnce(role, module string, about *instance.Instance, request protocol.Request, reply func(protocol.Reply)) {
	l := a.newLane(role, module)
	l.ask(about, request, func(r protocol.Reply) {
		l.close()
		reply(r)
	})
}
