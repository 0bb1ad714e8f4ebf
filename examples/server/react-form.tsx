import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { useForm } from 'react-hook-form';
import type { FormOf, JsonOf } from 'simple-params/mini';
import { VolunteerParams } from './react-params';

type Boxes = FormOf<VolunteerParams>;

const resolver = standardSchemaResolver(VolunteerParams.standardSchema({ input: 'form' }));

function VolunteerForm() {
  const [saved, setSaved] = useState<JsonOf<VolunteerParams>>();
  const { register, handleSubmit, setError, formState } = useForm({
    resolver,
    // The boxes hold text, so an empty age is ''. It is a number by the time `send` gets it.
    defaultValues: { name: '', email: '', age: '', startsOn: '', hasCar: false },
  });
  const { errors, isSubmitting } = formState;

  async function send(volunteer: VolunteerParams): Promise<void> {
    try {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch('/api/volunteers', { method: 'POST', headers, body: JSON.stringify(volunteer) });
      if (response.ok) return setSaved(await response.json());
      const { issues } = (await response.json()) as { issues: { path: (keyof Boxes)[]; message: string }[] };
      for (const { path, message } of issues) setError(path[0] ?? 'root', { message });
    } catch {
      setError('root', { message: 'Your offer could not be sent. Please try again.' });
    }
  }

  const box = (label: string, name: keyof Boxes, type = 'text') => (
    <div className="box">
      <label htmlFor={name}>{label}</label>
      <input
        id={name}
        type={type}
        aria-invalid={name in errors}
        aria-describedby={`${name}-error`}
        {...register(name)}
      />
      <p id={`${name}-error`} className="error">
        {errors[name]?.message}
      </p>
    </div>
  );

  if (saved)
    return (
      <p role="status">
        Thank you, {saved.name}. We will write to {saved.email}.
      </p>
    );
  return (
    <form onSubmit={handleSubmit(send)} noValidate>
      {errors.root && <p role="alert">{errors.root.message}</p>}
      {box('Your name', 'name')}
      {box('Email', 'email', 'email')}
      {box('Age', 'age')}
      {box('First day (optional)', 'startsOn', 'date')}
      <div className="box">
        <label>
          <input type="checkbox" {...register('hasCar')} /> I have a car
        </label>
      </div>
      <button disabled={isSubmitting}>Volunteer</button>
    </form>
  );
}

createRoot(document.getElementById('form') as HTMLElement).render(<VolunteerForm />);
