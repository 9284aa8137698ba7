//! The parts of the street graph within which a bus can get from anywhere to anywhere.

use super::{ArcId, Streets, TurnState};

impl Streets {
    /// Tarjan's algorithm over the turn states reached from `roots` by allowed arcs, without
    /// recursion. Lone states are left out.
    pub fn strong_components(
        &self,
        roots: impl Iterator<Item = ArcId>,
        allows: impl Fn(ArcId) -> bool,
    ) -> Vec<Vec<TurnState>> {
        const UNSEEN: u32 = 0;
        const PLACED: u32 = u32::MAX;
        let mut low = vec![UNSEEN; self.state_count()];
        let (mut components, mut unplaced, mut path) = (Vec::new(), Vec::new(), Vec::new());
        for root in roots.filter(|&arc| self.is_open(arc) && allows(arc)) {
            let mut entering = Some(TurnState::from(root)).filter(|state| low[state.index()] == UNSEEN);
            loop {
                if let Some(state) = entering.take() {
                    unplaced.push(state);
                    low[state.index()] = unplaced.len() as u32;
                    path.push((state, unplaced.len() as u32, 0));
                }
                let Some((state, depth, tried)) = path.last_mut() else { break };
                match self.moves(*state).nth(*tried) {
                    Some((arc, ..)) if !allows(arc) => *tried += 1,
                    Some((_, next, _)) if low[next.index()] == UNSEEN => entering = Some(next),
                    Some((_, next, _)) => {
                        low[state.index()] = low[state.index()].min(low[next.index()]);
                        *tried += 1;
                    }
                    None => {
                        if low[state.index()] == *depth {
                            let members = unplaced.split_off(*depth as usize - 1);
                            members.iter().for_each(|member| low[member.index()] = PLACED);
                            components.extend((members.len() > 1).then_some(members));
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }
}
