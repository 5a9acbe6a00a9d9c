"""Fine-tunes the encoder for a set time, one process a core, all on the same weights.

The processes do not wait for each other (Hogwild, Niu et al. 2011), so a busy core slows only
its own.
"""

import logging
import multiprocessing
import os
import time
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import torch
from torch.nn import functional

from training import sequence_loss
from training.aligner import NO_LABEL, STATES
from training.encoder import Encoder
from training.pieces import Piece, PieceCutter
from training.recordings import Recording

log = logging.getLogger(__name__)
_HAS_BFLOAT16 = torch.cpu._is_avx512_bf16_supported()  # twice as quick where the processor has it
_BATCH_FRAMES = 1600
_SEQUENCE_SCALE = 0.3  # ten frames of one phone are far from ten independent witnesses
_PRIOR_SCALE = 0.5
# Twenty hours pull the encoder away from what it knew of other voices and rooms. Going part of the
# way back hears those better (Wortsman et al. 2022).
_STEP_BACK = 0.25
_BODY_RATE, _HEAD_RATE = 1.3e-4, 1e-3


def state_bias(recordings: Sequence[Recording]) -> np.ndarray:
    """Return what turns log posteriors into scaled log likelihoods."""
    counts = np.bincount(np.concatenate([r.states for r in recordings]), minlength=STATES) + 1.0
    counts[:3] = counts[3:].sum() / 5  # the pieces hold less silence than the corpora
    return np.asarray(-_PRIOR_SCALE * np.log(counts / counts.sum()), np.float32)


def fine_tune(
    encoder: Encoder,
    recordings: Sequence[Recording],
    reserved: frozenset[str],
    *,
    minutes: float,
    jobs: int,
    checkpoint: Path,
) -> None:
    original = [weight.detach().clone() for weight in encoder.layers.parameters()]
    encoder.share_memory().train()
    context = multiprocessing.get_context("fork")
    arguments = (encoder, recordings, reserved, time.monotonic(), minutes * 60)
    workers = [context.Process(target=_work, args=(rank, *arguments)) for rank in range(jobs)]
    for worker in workers:
        worker.start()
    for worker in workers:
        while worker.is_alive():
            worker.join(120)
            torch.save(encoder.state_dict(), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
    for weight, before in zip(encoder.layers.parameters(), original, strict=True):
        weight.data.lerp_(before, _STEP_BACK)


def _work(
    rank: int,
    encoder: Encoder,
    recordings: Sequence[Recording],
    reserved: frozenset[str],
    start: float,
    seconds: float,
) -> None:
    os.nice(12 if rank else 0)
    torch.set_flush_denormal(True)
    cutter = PieceCutter(recordings, reserved, seed=rank)
    bias = state_bias(recordings)
    transitions = sequence_loss.transition_matrix(r.states for r in recordings)
    rates = [_BODY_RATE * share for share in (0.4, 0.6, 0.8, 0.9, 1, 1)] + [_HEAD_RATE]
    groups = [{"params": part.parameters()} for part in (*encoder.layers, encoder.head)]
    optimiser = torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.01, fused=True)
    step, losses = 0, []
    while (progress := (time.monotonic() - start) / seconds) < 1:
        step += 1
        for group, rate in zip(optimiser.param_groups, rates, strict=True):
            warm = step / (5 if rate == _HEAD_RATE else 80)
            group["lr"] = rate * min(warm, 1, 1.25 * (1 - progress))
        optimiser.zero_grad()
        pieces = cutter.batch(_BATCH_FRAMES)
        losses.append(_backward(encoder, pieces, bias, transitions, min(step / 300, 1)))
        torch.nn.utils.clip_grad_norm_(encoder.parameters(), 3.0)
        optimiser.step()
        if step % 50 == 0:
            log.info(
                "worker %d, step %d: state, stress, sequence %s",
                rank,
                step,
                np.mean(losses[-50:], 0).round(4),
            )


def _backward(
    encoder: Encoder,
    pieces: Sequence[Piece],
    bias: np.ndarray,
    transitions: np.ndarray,
    sequence_weight: float,
) -> tuple[float, float, float]:
    with torch.autocast("cpu", torch.bfloat16, enabled=_HAS_BFLOAT16):
        logits = encoder(*(torch.from_numpy(piece.mel) for piece in pieces)).float()
    log_posterior = logits[:, :STATES].log_softmax(1)
    states = torch.from_numpy(np.concatenate([piece.states for piece in pieces]))
    stress = torch.from_numpy(np.concatenate([piece.stress for piece in pieces]))
    state_loss = functional.nll_loss(log_posterior, states)
    stress_loss = functional.cross_entropy(
        logits[:, STATES:], stress, ignore_index=NO_LABEL, reduction="sum"
    ) / len(stress)
    scores = _SEQUENCE_SCALE * (log_posterior.detach().numpy() + bias)
    parts = np.split(scores, np.cumsum([len(piece.mel) for piece in pieces])[:-1])
    gradient = np.concatenate(
        [
            sequence_loss.gradient(part, piece.chain, transitions)
            for part, piece in zip(parts, pieces, strict=True)
        ]
    )
    sequence = (log_posterior * torch.from_numpy(gradient)).sum() / len(states)
    (
        state_loss * (1 - 0.4 * sequence_weight) + 0.7 * stress_loss + sequence_weight * sequence
    ).backward()
    return state_loss.item(), stress_loss.item(), float(np.abs(gradient).sum() / len(states) / 2)
