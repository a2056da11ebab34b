#include "native/platform/worker_pool.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::platform {

class WorkerPool::Scheduler {
public:
    explicit Scheduler(const std::vector<Batch>& batches) {
        for (const Batch& batch : batches) {
            queues_.push_back({&batch});
        }
    }

    void run(const std::function<void()>& on_wait) {
        for (assign(); !busy_.empty(); assign()) {
            collect();
            on_wait();
        }
        for (const Queue& queue : queues_) {
            for (std::size_t index = queue.next; index < queue.batch->count; ++index) {
                queue.batch->take_outcome(index, {});
            }
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    struct Queue {
        const Batch* batch = nullptr;
        std::size_t next = 0;
        std::size_t busy = 0;
        std::size_t failures = 0;
    };

    struct Assignment {
        Queue* queue = nullptr;
        std::unique_ptr<Worker> worker;
        std::size_t index = 0;
        Clock::time_point started;

        [[nodiscard]] Seconds limit() const {
            return queue->batch->timeout.value_or(queue->batch->pool->limits_.request_timeout);
        }
        [[nodiscard]] Seconds time_left() const { return limit() - (Clock::now() - started); }
    };

    void assign() {
        for (Queue& queue : queues_) {
            WorkerPool& pool = *queue.batch->pool;
            while (queue.next < queue.batch->count && queue.busy < pool.limits_.workers &&
                   queue.failures < pool.limits_.max_failures &&
                   (queue.busy == 0 || !pool.idle_.empty() ||
                    Clock::now() - started_ >= queue.batch->patience)) {
                pool.warm_up();
                const Assignment& assignment = busy_.emplace_back(
                    Assignment{&queue, std::move(pool.idle_.back()), queue.next++, Clock::now()});
                pool.idle_.pop_back();
                ++queue.busy;
                assignment.worker->send(queue.batch->make_request(assignment.index));
            }
        }
    }

    /// Waits for some assignments to end, and takes those out.
    void collect() {
        std::vector<const Worker*> workers;
        Seconds soonest = std::chrono::milliseconds(50);
        for (const Assignment& assignment : busy_) {
            workers.push_back(assignment.worker.get());
            soonest = std::min(soonest, assignment.time_left());
        }
        const std::vector<bool> ready = Worker::wait_for_any(workers, soonest);
        for (std::size_t i = 0; i < busy_.size(); ++i) {
            if (ready[i]) {
                finish(busy_[i], busy_[i].worker->receive());
            } else if (busy_[i].time_left() <= Seconds::zero()) {
                finish(busy_[i], {Outcome::Kind::TimedOut, fmt::format("{:g} s", busy_[i].limit().count())});
            }
        }
        std::erase_if(busy_, [](const Assignment& assignment) { return !assignment.worker; });
    }

    static void finish(Assignment& assignment, const Outcome& outcome) {
        Queue& queue = *assignment.queue;
        --queue.busy;
        if (outcome.replied()) {
            queue.batch->pool->idle_.push_back(std::move(assignment.worker));
        } else {
            ++queue.failures;
        }
        assignment.worker.reset();
        queue.batch->take_outcome(assignment.index, outcome);
    }

    Clock::time_point started_ = Clock::now();
    std::vector<Queue> queues_;
    std::vector<Assignment> busy_;
};

WorkerPool::WorkerPool(WorkerRole role, PoolLimits limits) : role_(std::move(role)), limits_(limits) {}

void WorkerPool::warm_up() {
    if (idle_.empty()) {
        idle_.push_back(std::make_unique<Worker>(role_, limits_.memory_bytes));
    }
}

void WorkerPool::run(const std::vector<Batch>& batches, const std::function<void()>& on_wait) {
    Scheduler(batches).run(on_wait);
}

} // namespace glslinspect::platform
