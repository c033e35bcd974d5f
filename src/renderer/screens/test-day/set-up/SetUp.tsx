import { useText } from '../../../ui/appearance.ts';
import { Screen } from '../../../ui/Layout.tsx';
import { BroadcastForm } from './BroadcastForm.tsx';
import { ReferenceForm } from './ReferenceForm.tsx';

export function SetUp() {
  const t = useText();
  return (
    <Screen title={t('試験配信', 'Test day')}>
      <BroadcastForm />
      <ReferenceForm />
    </Screen>
  );
}
